find_package(assimp REQUIRED)
find_package(meshoptimizer REQUIRED)
find_package(tomlplusplus REQUIRED)

include(embed_demos.cmake)
frusta_embed_demos(${CMAKE_CURRENT_BINARY_DIR}/embedded_demos.cpp)

frusta_library(scenes)
target_sources(frusta_scenes PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded_demos.cpp)
# stb comes first: Assimp brings Draco, which exports a copy of its own that Debian's fixes to stb do not reach.
target_link_libraries(frusta_scenes
    PUBLIC frusta::engine
    PRIVATE PkgConfig::STB assimp::assimp meshoptimizer::meshoptimizer tomlplusplus::tomlplusplus)
