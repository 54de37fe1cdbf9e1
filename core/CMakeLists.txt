find_package(glm REQUIRED)
find_package(pugixml REQUIRED)
find_package(TBB REQUIRED)

lucida_library(core base/*.cpp scene/*.cpp transfer/*.cpp volume/*.cpp)
target_link_libraries(lucida_core PUBLIC glm::glm nlohmann_json::nlohmann_json
                                  PRIVATE fmt::fmt pugixml::pugixml TBB::tbb)
# The loops over voxels are written to be vectorized, which -O2 alone mostly declines to do.
target_compile_options(lucida_core PRIVATE
  "$<$<CONFIG:Release>:-ftree-vectorize;-fvect-cost-model=dynamic>")
lucida_embed(lucida_core embeddedPresets "${PROJECT_SOURCE_DIR}/resources/presets" *.json)

add_subdirectory(io)
