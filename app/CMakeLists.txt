find_package(CLI11 REQUIRED)
find_package(OpenEXR REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(EXIF REQUIRED IMPORTED_TARGET libexif)

add_subdirectory(cluster/module)
set_source_files_properties(cluster/module/mpi_module.cpp PROPERTIES HEADER_FILE_ONLY ON)

# All but main() is a library, so that tests can drive the real window.
lucida_library(app commands/*.cpp cluster/*.cpp export/*.cpp window/*.cpp window/*.h)
add_dependencies(lucida_app lucida_mpi)
set_target_properties(lucida_app PROPERTIES AUTOMOC ON)
lucida_precompile(lucida_app ${qt_headers})
target_compile_definitions(lucida_app PRIVATE LUCIDA_VERSION="${PROJECT_VERSION}")
target_link_libraries(lucida_app
  PUBLIC lucida_widgets
  PRIVATE lucida_io lucida_samples fmt::fmt CLI11::CLI11 OpenEXR::OpenEXR PkgConfig::EXIF)

lucida_embed(lucida_app embeddedTemplates "${CMAKE_CURRENT_SOURCE_DIR}/templates" *)

file(GLOB_RECURSE manual CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/docs/*")
qt_add_resources(lucida_app manual PREFIX /manual BASE "${PROJECT_SOURCE_DIR}"
                 FILES "${PROJECT_SOURCE_DIR}/README.md" ${manual})

add_executable(lucida main.cpp)
target_link_libraries(lucida PRIVATE lucida_app)
