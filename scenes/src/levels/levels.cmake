pkg_check_modules(ZIP REQUIRED IMPORTED_TARGET GLOBAL libzip)
target_link_libraries(frusta_scenes PRIVATE PkgConfig::ZIP)
