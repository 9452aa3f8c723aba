find_package(assimp REQUIRED)
find_package(tomlplusplus REQUIRED)

frusta_library(scenes)
target_link_libraries(frusta_scenes
    PUBLIC frusta::engine
    PRIVATE assimp::assimp tomlplusplus::tomlplusplus PkgConfig::STB)
