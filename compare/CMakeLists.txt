frusta_library(compare)
target_include_directories(frusta_compare PRIVATE ../engine/internal)
target_link_libraries(frusta_compare PUBLIC frusta::engine)
