find_package(glm REQUIRED)
find_package(hwy REQUIRED)
find_package(TBB REQUIRED)

frusta_library(raster)
target_link_libraries(frusta_raster PUBLIC glm::glm PRIVATE hwy::hwy TBB::tbb)
# internal/ is the rasterizer's interface to engine/. It is not installed, so it is free to change.
target_include_directories(frusta_raster PRIVATE internal)
frusta_kernels(src/kernels/kernels.cpp)
# g++ vectorises these plain loops only at -O3.
set_source_files_properties(src/look/glow.cpp src/look/look_stage.cpp src/samples.cpp
                            PROPERTIES COMPILE_OPTIONS $<$<NOT:$<CONFIG:Debug>>:-O3>)
