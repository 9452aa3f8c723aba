# The viewer's files are small, and reading their headers is most of the work of compiling them. So each
# folder is compiled as one file, unless the whole build is a unity build already.
if(NOT CMAKE_UNITY_BUILD)
    set_target_properties(frusta_app PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    foreach(folder viewer viewer/inspector viewer/overlay)
        file(GLOB group ${folder}/*.cpp)
        cmake_path(GET folder FILENAME name)
        set_source_files_properties(${group} PROPERTIES UNITY_GROUP ${name})
    endforeach()
endif()
