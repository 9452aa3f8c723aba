find_package(hwy REQUIRED)
find_package(TBB REQUIRED)
find_package(meshoptimizer REQUIRED)
find_package(GIF REQUIRED)
pkg_check_modules(STB REQUIRED IMPORTED_TARGET GLOBAL stb)

frusta_library(engine)
target_include_directories(frusta_engine PRIVATE ../raster/internal)
target_link_libraries(frusta_engine
    PUBLIC frusta::clip frusta::raster
    PRIVATE hwy::hwy TBB::tbb meshoptimizer::meshoptimizer GIF::GIF PkgConfig::STB)
frusta_kernels(src/kernels/kernels.cpp)
