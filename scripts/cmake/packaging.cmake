# What `cmake --install` puts where, and the two Debian packages that `cpack` makes of it: the
# program, and the library for other programs.
include(CMakePackageConfigHelpers)
find_package(glm REQUIRED)
set(packaging "${PROJECT_SOURCE_DIR}/resources/packaging")

foreach(pair "manual;lucida.1" "completion;lucida.bash")
  list(GET pair 0 command)
  list(GET pair 1 file)
  add_custom_command(OUTPUT ${file} COMMAND lucida ${command} > ${file} DEPENDS lucida)
endforeach()
add_custom_command(OUTPUT lucida.1.gz COMMAND gzip -9nkf lucida.1 DEPENDS lucida.1)
add_custom_target(lucida_pages ALL DEPENDS lucida.1.gz lucida.bash)

block()
  set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME program)
  install(TARGETS lucida DESTINATION bin)
  install(FILES "${packaging}/lucida.desktop" DESTINATION share/applications)
  install(FILES "${packaging}/lucida.xml" DESTINATION share/mime/packages)
  install(FILES resources/icons/lucida.svg DESTINATION share/icons/hicolor/scalable/apps)
  install(FILES "${PROJECT_BINARY_DIR}/lucida.1.gz" DESTINATION share/man/man1)
  install(FILES "${PROJECT_BINARY_DIR}/lucida.bash" DESTINATION share/bash-completion/completions
          RENAME lucida)
  install(FILES README.md DESTINATION share/doc/lucida)
  install(DIRECTORY docs DESTINATION share/doc/lucida)
endblock()

# One shared library, so that its users need none of the libraries that it is made with.
file(CONFIGURE OUTPUT empty.cpp CONTENT "")
add_library(lucida_library SHARED "${PROJECT_BINARY_DIR}/empty.cpp")
set_target_properties(lucida_library PROPERTIES
  OUTPUT_NAME lucida EXPORT_NAME Lucida LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib"
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
foreach(layer core io samples render)
  target_link_libraries(lucida_library PRIVATE lucida_${layer})
  set_property(TARGET lucida_library PROPERTY LINK_LIBRARY_OVERRIDE_lucida_${layer} WHOLE_ARCHIVE)
endforeach()
target_link_libraries(lucida_library PUBLIC glm::glm nlohmann_json::nlohmann_json)
target_link_options(lucida_library PRIVATE LINKER:-Bsymbolic-functions)
target_compile_features(lucida_library INTERFACE cxx_std_20)
target_include_directories(lucida_library INTERFACE "$<INSTALL_INTERFACE:include/lucida>")

block()
  set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME library)
  install(TARGETS lucida_library EXPORT Lucida DESTINATION lib)
  install(EXPORT Lucida NAMESPACE Lucida:: FILE LucidaTargets.cmake DESTINATION lib/cmake/Lucida)
  write_basic_package_version_file(LucidaConfigVersion.cmake COMPATIBILITY SameMinorVersion)
  install(FILES "${packaging}/LucidaConfig.cmake" "${PROJECT_BINARY_DIR}/LucidaConfigVersion.cmake"
          DESTINATION lib/cmake/Lucida)
  install(DIRECTORY core render samples DESTINATION include/lucida FILES_MATCHING PATTERN "*.h")
  install(DIRECTORY examples DESTINATION share/doc/liblucida-dev)
endblock()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Lucida project" CACHE STRING "The packages' maintainer")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "visualization workstation")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS_PRIVATE_DIRS "${PROJECT_BINARY_DIR}/lib")
set(CPACK_DEBIAN_PROGRAM_PACKAGE_NAME lucida)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PROGRAM_DESCRIPTION
    "Shows scans, simulation results, meshes, CAD models and crowds in one picture.")
# These are loaded as it runs, so no scan of its libraries finds them.
set(CPACK_DEBIAN_PROGRAM_PACKAGE_DEPENDS
    "libegl1, libegl-mesa0 | libegl-vendor, libgl1-mesa-dri, libopengl0, qt6-qpa-plugins, fonts-inter, fonts-dejavu-core")
set(CPACK_DEBIAN_PROGRAM_PACKAGE_RECOMMENDS "ffmpeg, mricron-data")
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SUGGESTS "openmpi-bin, qt6-wayland")
set(CPACK_DEBIAN_LIBRARY_PACKAGE_NAME liblucida-dev)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_LIBRARY_DESCRIPTION "Lucida's scenes, readers and renderer as a C++ library.")
set(CPACK_DEBIAN_LIBRARY_PACKAGE_DEPENDS
    "lucida (= ${PROJECT_VERSION}), libglm-dev, nlohmann-json3-dev")
include(CPack)
