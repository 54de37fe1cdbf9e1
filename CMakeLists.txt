cmake_minimum_required(VERSION 3.25)
# VTK's package looks for C libraries, so C is enabled too.
project(Lucida VERSION 0.1.0 LANGUAGES C CXX)

option(LUCIDA_TESTS "Build the tests and benchmarks" OFF)
set(LUCIDA_SANITIZERS "" CACHE STRING "What to give -fsanitize, such as address,undefined")
option(LUCIDA_WERROR "Treat compiler warnings as errors" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_AUTOGEN_ORIGIN_DEPENDS OFF)
# The same objects go into the program and into the shared library.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")

find_program(CCACHE_PROGRAM ccache)
if(CCACHE_PROGRAM)
  set(CMAKE_CXX_COMPILER_LAUNCHER "${CCACHE_PROGRAM}")
endif()
find_program(MOLD_PROGRAM mold)
if(MOLD_PROGRAM)
  add_link_options(-fuse-ld=mold)
endif()
add_link_options(LINKER:--as-needed)
add_compile_options("$<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>")
add_compile_options(-Wall -Wextra "$<$<BOOL:${LUCIDA_WERROR}>:-Werror>")
if(LUCIDA_SANITIZERS)
  add_compile_options(-fsanitize=${LUCIDA_SANITIZERS} -fno-sanitize-recover=undefined
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${LUCIDA_SANITIZERS})
endif()

include(scripts/cmake/embed.cmake)

# lucida_library(NAME PATTERN...) makes the target lucida_NAME from the sources that match, so a new
# file needs no entry anywhere.
function(lucida_library name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${ARGN})
  add_library(lucida_${name} STATIC ${sources})
  target_include_directories(lucida_${name} PUBLIC "${PROJECT_SOURCE_DIR}")
endfunction()

# lucida_module(NAME SOURCE) makes lucida_NAME, which core/base/modules.h loads on demand.
function(lucida_module name source)
  add_library(lucida_${name} MODULE ${source})
  set_target_properties(lucida_${name} PROPERTIES
                        LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib/lucida")
  target_include_directories(lucida_${name} PRIVATE "${PROJECT_SOURCE_DIR}")
  install(TARGETS lucida_${name} DESTINATION lib/lucida COMPONENT program)
endfunction()

# lucida_precompile(TARGET HEADER...): most of the time in a file that uses Qt goes to its headers.
function(lucida_precompile target)
  target_precompile_headers(${target} PRIVATE <algorithm> <deque> <filesystem> <functional> <map>
    <thread> <variant> <glm/glm.hpp> <nlohmann/json_fwd.hpp> ${ARGN})
endfunction()
set(qt_headers <QAction> <QApplication> <QBoxLayout> <QLabel> <QMainWindow> <QMouseEvent> <QPainter>)

find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Svg)

add_subdirectory(core)
add_subdirectory(samples)
add_subdirectory(render)
add_subdirectory(widgets)
add_subdirectory(app)
include(scripts/cmake/packaging.cmake)
if(LUCIDA_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
