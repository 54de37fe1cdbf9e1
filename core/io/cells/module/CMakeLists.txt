# These readers bring in netCDF, MPI and more, some 60 libraries that no other file needs. So they
# are a module that is loaded when it is first used.
add_library(lucida_solvers MODULE solver_module.cpp)
set_target_properties(lucida_solvers PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
target_include_directories(lucida_solvers PRIVATE "${PROJECT_SOURCE_DIR}")
target_link_libraries(lucida_solvers PRIVATE VTK::IOCGNSReader VTK::IOEnSight VTK::IOExodus VTK::IOGeometry)
