find_package(hwy REQUIRED)
find_package(TBB REQUIRED)
find_package(meshoptimizer REQUIRED)
find_package(GIF REQUIRED)
pkg_check_modules(STB REQUIRED IMPORTED_TARGET GLOBAL stb)
pkg_check_modules(DEFLATE REQUIRED IMPORTED_TARGET GLOBAL libdeflate)

frusta_library(engine)
# internal/ is shared with the layers above. It is not installed, so it is free to change.
target_include_directories(frusta_engine PRIVATE internal ../clip/internal ../raster/internal)
target_link_libraries(frusta_engine
    PUBLIC frusta::clip frusta::raster
    PRIVATE hwy::hwy TBB::tbb meshoptimizer::meshoptimizer GIF::GIF PkgConfig::STB PkgConfig::DEFLATE)
frusta_kernels(src/kernels/kernels.cpp)
# g++ vectorises these plain loops only at -O3.
set_source_files_properties(src/output/gif_screen.cpp src/output/stb_formats.cpp
                            PROPERTIES COMPILE_OPTIONS $<$<NOT:$<CONFIG:Debug>>:-O3>)
include(figure.cmake)
