# Each file is a program on the public headers alone, and a test.
file(GLOB examples CONFIGURE_DEPENDS *.cpp)
list(FILTER examples EXCLUDE REGEX "/game\\.cpp$")
foreach(source IN LISTS examples)
    cmake_path(GET source STEM name)
    add_executable(${name} ${source})
    frusta_compile_options(${name})
    target_link_libraries(${name} PRIVATE frusta::scenes frusta::compare)
    add_test(NAME example_${name} COMMAND ${name})
endforeach()

find_package(SDL2 QUIET)
if(SDL2_FOUND)
    add_executable(game game.cpp)
    frusta_compile_options(game)
    target_link_libraries(game PRIVATE frusta::scenes SDL2::SDL2)
    # It plays itself without a display, and must gather a light.
    add_test(NAME example_game COMMAND game 60)
    set_tests_properties(example_game PROPERTIES FAIL_REGULAR_EXPRESSION "Best: 0"
                         ENVIRONMENT "SDL_VIDEODRIVER=dummy;SDL_RENDER_DRIVER=software")
endif()
