# Each file is a program on the public headers alone, and a test.
file(GLOB examples CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS examples)
    cmake_path(GET source STEM name)
    add_executable(${name} ${source})
    frusta_compile_options(${name})
    target_link_libraries(${name} PRIVATE frusta::scenes)
    add_test(NAME example_${name} COMMAND ${name})
endforeach()
