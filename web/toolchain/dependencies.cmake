# Gives the libraries' own CMakeLists.txt the packages that they look for, built for WebAssembly.

set(sources ${CMAKE_BINARY_DIR}/sources)
execute_process(COMMAND ${PROJECT_SOURCE_DIR}/tools/debian-fetch ${sources} source draco gmp libwebp meshoptimizer qhull
                COMMAND_ERROR_IS_FATAL ANY)

# Emscripten's own clang 14 miscompiles SIMD: it moves a v128.load64_splat past a store to the same address.
set(CMAKE_C_COMPILER_LAUNCHER env EM_CLANG_ADD_VERSION=16 EMCC_SKIP_SANITY_CHECK=1)
set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_C_COMPILER_LAUNCHER})
add_compile_options(-msimd128 -fwasm-exceptions -sSUPPORT_LONGJMP=wasm)
add_link_options(-msimd128 -fwasm-exceptions -sSUPPORT_LONGJMP=wasm)
add_compile_definitions(HWY_COMPILE_ONLY_STATIC FMT_HEADER_ONLY)

# The headers that suit any processor are the installed ones. The rest of /usr/include must stay out of sight.
set(headers ${CMAKE_BINARY_DIR}/include)
file(MAKE_DIRECTORY ${headers})
foreach(name IN ITEMS fmt glm hwy nlohmann stb tiny_gltf.h toml++)
    file(CREATE_LINK /usr/include/${name} ${headers}/${name} SYMBOLIC)
endforeach()

# libc++ 13 makes no span from iterators, and a constructor cannot be added from outside.
file(READ ${EMSCRIPTEN_SYSROOT}/include/c++/v1/span text)
set(anchor "    _LIBCPP_INLINE_VISIBILITY constexpr span(pointer __ptr, size_type __count) : __data{__ptr}, __size{__count} {}")
string(REPLACE "${anchor}" "${anchor}
    template <class P> constexpr span(__wrap_iter<P> first, size_type count) : span(first.base(), count) {}
    template <class P, class Q> constexpr span(__wrap_iter<P> first, __wrap_iter<Q> last) : span(first, last - first) {}"
    text "${text}")
string(REPLACE "_LIBCPP_END_NAMESPACE_STD" "template <class T, class End> span(__wrap_iter<T*>, End) -> span<T>;
template <class T, class End> span(T*, End) -> span<T>;
_LIBCPP_END_NAMESPACE_STD" text "${text}")
file(CONFIGURE OUTPUT include/span CONTENT "${text}" @ONLY)

include_directories(SYSTEM ${CMAKE_CURRENT_LIST_DIR}/include ${headers} ${headers}/stb)

foreach(package IN ITEMS assimp draco fmt GIF glm hwy meshoptimizer nlohmann_json PkgConfig TBB TinyGLTF tomlplusplus)
    file(TOUCH ${CMAKE_FIND_PACKAGE_REDIRECTS_DIR}/${package}Config.cmake)
endforeach()
function(pkg_check_modules)
endfunction()

# These are headers alone, or serve only sources that the page leaves out.
foreach(target IN ITEMS assimp::assimp fmt::fmt GIF::GIF glm::glm hwy::hwy nlohmann_json::nlohmann_json
                        PkgConfig::DEFLATE PkgConfig::ZIP TBB::tbb tomlplusplus::tomlplusplus)
    add_library(${target} INTERFACE IMPORTED)
endforeach()

# dependency(TARGET INCLUDE folder... SOURCES pattern... [WITHOUT regex] [DEFINE macro...])
function(dependency target)
    cmake_parse_arguments(PARSE_ARGV 1 given "" WITHOUT "INCLUDE;SOURCES;DEFINE")
    file(GLOB_RECURSE files RELATIVE ${CMAKE_BINARY_DIR} ${given_SOURCES})
    if(given_WITHOUT)
        list(FILTER files EXCLUDE REGEX ${given_WITHOUT})
    endif()
    list(TRANSFORM files PREPEND ${CMAKE_BINARY_DIR}/)
    string(MAKE_C_IDENTIFIER ${target} name)
    add_library(${name} STATIC ${files})
    add_library(${target} ALIAS ${name})
    target_include_directories(${name} SYSTEM PUBLIC ${given_INCLUDE})
    target_compile_definitions(${name} PRIVATE ${given_DEFINE})
    target_compile_options(${name} PRIVATE -w -ffp-contract=off)
    set_target_properties(${name} PROPERTIES UNITY_BUILD OFF CXX_STANDARD 20)
endfunction()

file(CONFIGURE OUTPUT generated/stb.c CONTENT "#include <stb_image.h>\n#include <stb_truetype.h>\n")
file(CONFIGURE OUTPUT generated/tiny_gltf.cpp CONTENT "#include <tiny_gltf.h>\n")
file(CONFIGURE OUTPUT include/draco/draco_features.h CONTENT [[
#define DRACO_POINT_CLOUD_COMPRESSION_SUPPORTED
#define DRACO_MESH_COMPRESSION_SUPPORTED
#define DRACO_NORMAL_ENCODING_SUPPORTED
#define DRACO_STANDARD_EDGEBREAKER_SUPPORTED
]])

dependency(PkgConfig::GMPXX INCLUDE ${sources}/gmp/mini-gmp SOURCES ${sources}/gmp/mini-gmp/mini-*.c WITHOUT tests/
           DEFINE "GMP_LIMB_MAX=((mp_limb_t)~(mp_limb_t)0)")
dependency(PkgConfig::QHULL INCLUDE ${sources}/qhull/src SOURCES ${sources}/qhull/src/libqhull_r/*.c)
dependency(meshoptimizer::meshoptimizer INCLUDE ${sources}/meshoptimizer/src SOURCES ${sources}/meshoptimizer/src/*.cpp)
dependency(PkgConfig::STB SOURCES ${CMAKE_BINARY_DIR}/generated/stb.c
           DEFINE STB_IMAGE_IMPLEMENTATION STB_TRUETYPE_IMPLEMENTATION)
dependency(TinyGLTF::TinyGLTF SOURCES ${CMAKE_BINARY_DIR}/generated/tiny_gltf.cpp
           DEFINE TINYGLTF_IMPLEMENTATION STB_IMAGE_WRITE_IMPLEMENTATION)
dependency(PkgConfig::WEBP INCLUDE ${sources}/libwebp ${sources}/libwebp/src
           SOURCES ${sources}/libwebp/src/*.c WITHOUT "enc|mux|cost|ssim|mips|msa|neon|sse")
dependency(draco::draco INCLUDE ${sources}/draco/src SOURCES ${sources}/draco/src/draco/*.cc
           WITHOUT "test|encod|src/draco/(animation|io|javascript|material|maya|scene|texture|tools|unity)/")
set_target_properties(draco__draco PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
foreach(name IN ITEMS draco__draco PkgConfig__QHULL TinyGLTF__TinyGLTF)
    target_compile_options(${name} PRIVATE -Oz)
endforeach()
