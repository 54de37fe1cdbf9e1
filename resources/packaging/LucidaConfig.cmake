# find_package(Lucida) gives Lucida::Lucida: the scenes, the readers and the renderer, without Qt.
include(CMakeFindDependencyMacro)
find_dependency(glm)
find_dependency(nlohmann_json)
include("${CMAKE_CURRENT_LIST_DIR}/LucidaTargets.cmake")
