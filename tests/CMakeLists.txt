find_package(GTest REQUIRED)
find_package(Qt6 REQUIRED COMPONENTS Test)
find_package(VTK 9 QUIET REQUIRED COMPONENTS cgns FiltersCore IOExodus IOImage IOLegacy IOParallel
                                            IOXML RenderingCore RenderingOpenGL2
                                            RenderingVolumeOpenGL2)
find_package(ZLIB REQUIRED)
find_package(TIFF REQUIRED)
find_package(SQLite3 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_search_module(SERIAL_HDF5 REQUIRED IMPORTED_TARGET hdf5-serial hdf5)
pkg_check_modules(EXIF REQUIRED IMPORTED_TARGET libexif)
include(GoogleTest)

foreach(toolkit Prim BO)
  find_library(OCCT_${toolkit} TK${toolkit} REQUIRED)
endforeach()

lucida_library(test_support support/*.cpp)
target_link_libraries(lucida_test_support
  PUBLIC lucida_app lucida_io lucida_samples fmt::fmt Qt6::Test
  PRIVATE ZLIB::ZLIB occt "${OCCT_Prim}" "${OCCT_BO}")
target_compile_definitions(lucida_test_support PRIVATE
  LUCIDA_SOURCE_DIR="${PROJECT_SOURCE_DIR}" LUCIDA_BUILD_DIR="${PROJECT_BINARY_DIR}"
  LUCIDA_PROGRAM="$<TARGET_FILE:lucida>")

# GCC 12 sees overruns in strings made from those paths, depending on how long they are.
set_source_files_properties(support/files.cpp support/process.cpp PROPERTIES COMPILE_OPTIONS
                            "-Wno-array-bounds;-Wno-stringop-overread")
lucida_precompile(lucida_test_support)

# QMetaObject::invokeMethodImpl, for threads/qt_queue_order.cpp.
set(qt_invoke
    _ZN11QMetaObject16invokeMethodImplEP7QObjectPN9QtPrivate15QSlotObjectBaseEN2Qt14ConnectionTypeEPv)
add_library(lucida_qt_queue_order OBJECT EXCLUDE_FROM_ALL threads/qt_queue_order.cpp)
target_compile_definitions(lucida_qt_queue_order PRIVATE LUCIDA_QT_INVOKE="${qt_invoke}")
target_link_libraries(lucida_qt_queue_order PRIVATE Qt6::Core)
if(LUCIDA_SANITIZERS MATCHES thread)
  target_sources(lucida_widgets PRIVATE $<TARGET_OBJECTS:lucida_qt_queue_order>)
  target_link_options(lucida_widgets INTERFACE LINKER:--wrap=${qt_invoke})
endif()

add_custom_target(lucida_all_tests)
add_dependencies(lucida_all_tests lucida_library lucida_pages)

# lucida_tests(NAME PATTERN...) makes the program lucida_NAME_tests from the sources that match.
function(lucida_tests name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${ARGN})
  add_executable(lucida_${name}_tests ${sources})
  target_link_libraries(lucida_${name}_tests PRIVATE lucida_test_support GTest::gmock_main)
  lucida_precompile(lucida_${name}_tests <gmock/gmock.h> <random> ${${name}_headers})
  # Optimizing the tests themselves takes longer than it saves.
  target_compile_options(lucida_${name}_tests PRIVATE -O0)
  add_dependencies(lucida_${name}_tests lucida)
  add_dependencies(lucida_all_tests lucida_${name}_tests)
endfunction()

set(sanitizer_options
    "LSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/support/leaks.supp:print_suppressions=0")
if(LUCIDA_SANITIZERS MATCHES thread)
  # It sees the driver take locks that it does not see released, so it cannot judge their order.
  set(races "${CMAKE_CURRENT_SOURCE_DIR}/threads/races.supp")
  set(sanitizer_options "TSAN_OPTIONS=suppressions=${races}:die_after_fork=0:detect_deadlocks=0")
endif()
set(seconds 300)
if(LUCIDA_SANITIZERS)
  set(seconds 1200)
endif()
set(properties TIMEOUT ${seconds} ENVIRONMENT "${sanitizer_options}"
    ENVIRONMENT_MODIFICATION "XDG_CACHE_HOME=set:${CMAKE_CURRENT_BINARY_DIR}/cache")

lucida_tests(headless layers_test.cpp core/*.cpp render/*.cpp app/cluster/*.cpp app/commands/*.cpp)
target_link_libraries(lucida_headless_tests PRIVATE VTK::IOImage VTK::IOLegacy VTK::IOXML
  VTK::RenderingCore TIFF::TIFF SQLite::SQLite3 PkgConfig::SERIAL_HDF5 occt "${OCCT_Prim}"
  PkgConfig::EXIF "${GDCM_MSFF}" "${GDCM_DSED}" "${GDCM_Common}")
target_include_directories(lucida_headless_tests SYSTEM PRIVATE "${GDCM_INCLUDE_DIR}")
gtest_discover_tests(lucida_headless_tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES
                     PROPERTIES ${properties})

# These need libraries that would slow the start of every other test.
lucida_tests(solver solvers/*.cpp)
target_link_libraries(lucida_solver_tests PRIVATE VTK::cgns VTK::IOExodus VTK::IOParallel)
gtest_discover_tests(lucida_solver_tests DISCOVERY_MODE PRE_TEST PROPERTIES ${properties})

# These share the display's keyboard focus, so they run one at a time.
set(window_headers ${qt_headers} <QTest>)
lucida_tests(window widgets/*.cpp app/window/*.cpp)
gtest_discover_tests(lucida_window_tests DISCOVERY_MODE PRE_TEST
                     PROPERTIES ${properties} RESOURCE_LOCK display)

file(GLOB benchmarks CONFIGURE_DEPENDS bench/*_bench.cpp)
foreach(source ${benchmarks})
  get_filename_component(name "${source}" NAME_WE)
  add_executable(${name} "${source}")
  target_link_libraries(${name} PRIVATE lucida_test_support)
  add_dependencies(${name} lucida)
endforeach()
pkg_check_modules(EPOXY REQUIRED IMPORTED_TARGET epoxy)
target_link_libraries(soak_bench PRIVATE PkgConfig::EPOXY)
target_link_libraries(large_volume_bench PRIVATE VTK::IOImage)
target_link_libraries(ray_casting_bench PRIVATE VTK::IOImage VTK::RenderingVolumeOpenGL2)
vtk_module_autoinit(TARGETS ray_casting_bench MODULES VTK::RenderingVolumeOpenGL2)
target_link_libraries(cells_bench PRIVATE VTK::RenderingVolumeOpenGL2)
vtk_module_autoinit(TARGETS cells_bench MODULES VTK::RenderingOpenGL2 VTK::RenderingVolumeOpenGL2)
target_link_libraries(classifying_bench PRIVATE VTK::RenderingCore)
target_link_libraries(deforming_bench PRIVATE VTK::RenderingCore)
target_link_libraries(mesh_bench PRIVATE VTK::RenderingOpenGL2)
target_link_libraries(cad_bench PRIVATE VTK::RenderingOpenGL2)
target_link_libraries(iga_bench PRIVATE VTK::FiltersCore VTK::RenderingOpenGL2)
target_link_libraries(camera_bench PRIVATE VTK::RenderingOpenGL2)
vtk_module_autoinit(TARGETS mesh_bench cad_bench iga_bench camera_bench
                    MODULES VTK::RenderingOpenGL2)

# Only the preset "fuzz" can link it.
add_executable(fuzz_files EXCLUDE_FROM_ALL fuzz/fuzz_files.cpp ../app/cluster/wall_file.cpp)
target_link_libraries(fuzz_files PRIVATE lucida_io lucida_samples fmt::fmt)
target_link_options(fuzz_files PRIVATE -fsanitize=fuzzer)

# For clang-tidy. The package's test builds it as its users would.
add_executable(render_file EXCLUDE_FROM_ALL ../examples/render_file/render_file.cpp)
target_link_libraries(render_file PRIVATE lucida_render lucida_samples)
