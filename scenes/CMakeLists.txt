find_package(assimp REQUIRED)
find_package(meshoptimizer REQUIRED)
find_package(tomlplusplus REQUIRED)

include(embed_demos.cmake)
frusta_embed_demos(${CMAKE_CURRENT_BINARY_DIR}/embedded_demos.cpp)

frusta_library(scenes)
target_sources(frusta_scenes PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded_demos.cpp)
target_link_libraries(frusta_scenes
    PUBLIC frusta::engine
    PRIVATE assimp::assimp meshoptimizer::meshoptimizer tomlplusplus::tomlplusplus PkgConfig::STB)
