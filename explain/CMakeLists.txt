find_package(fmt REQUIRED)

# What the program and the web page both show. It is not installed, and uses no files, processes or threads.
frusta_sources(sources .)
add_library(frusta_explain STATIC ${sources})
frusta_compile_options(frusta_explain)
target_include_directories(frusta_explain PUBLIC . ../engine/internal)
target_link_libraries(frusta_explain PUBLIC frusta::engine fmt::fmt)
