# Writes a source file that holds the text of each demos/NN-name.toml. NN orders the list and is no part of
# the demo's name: 00 is the showpiece, 1x are worlds, 2x polygons, 3x volumes, 4x curves and negative w,
# 5x artifacts, 9x plain examples. Two files may share a number.
function(frusta_embed_demos output)
    file(GLOB demos CONFIGURE_DEPENDS demos/*.toml)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${demos})
    set(entries "")
    foreach(demo IN LISTS demos)
        cmake_path(GET demo STEM name)
        string(REGEX REPLACE "^[0-9]+-" "" name ${name})
        file(READ ${demo} text)
        string(APPEND entries "{\"${name}\", R\"toml(${text})toml\"},\n")
    endforeach()
    file(WRITE ${output}.new
        "#include \"embedded_demos.hpp\"\n"
        "namespace frusta::scenes {\n"
        "constexpr EmbeddedDemo all_demos[] = {\n${entries}};\n"
        "std::span<const EmbeddedDemo> embedded_demos() { return all_demos; }\n}\n")
    file(COPY_FILE ${output}.new ${output} ONLY_IF_DIFFERENT)
endfunction()
