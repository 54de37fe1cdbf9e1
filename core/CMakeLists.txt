find_package(glm REQUIRED)
find_package(Eigen3 REQUIRED)
find_package(embree 3 REQUIRED)
find_package(meshoptimizer REQUIRED)
find_path(NANOFLANN_INCLUDE_DIR nanoflann.hpp REQUIRED)
find_package(pugixml REQUIRED)
find_package(TBB REQUIRED)

lucida_library(core base/*.cpp cad/*.cpp cells/*.cpp crowd/*.cpp deform/*.cpp iga/*.cpp light/*.cpp mesh/*.cpp
                    optics/*.cpp scene/*.cpp spline/*.cpp story/*.cpp transfer/*.cpp volume/*.cpp)
target_link_libraries(lucida_core PUBLIC glm::glm nlohmann_json::nlohmann_json
                                  PRIVATE Eigen3::Eigen embree fmt::fmt meshoptimizer::meshoptimizer
                                          pugixml::pugixml TBB::tbb ${CMAKE_DL_LIBS})
target_include_directories(lucida_core SYSTEM PRIVATE "${NANOFLANN_INCLUDE_DIR}")
# The loops over voxels are written to be vectorized, which -O2 alone mostly declines to do.
target_compile_options(lucida_core PRIVATE
  "$<$<CONFIG:Release>:-ftree-vectorize;-fvect-cost-model=dynamic>")
lucida_embed(lucida_core embeddedPresets "${PROJECT_SOURCE_DIR}/resources/presets" *.json)

add_subdirectory(io)
