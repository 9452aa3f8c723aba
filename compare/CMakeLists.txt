frusta_library(compare)
target_link_libraries(frusta_compare PUBLIC frusta::engine)
