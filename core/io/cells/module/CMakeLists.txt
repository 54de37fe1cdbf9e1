# These readers bring in netCDF, MPI and more, some 60 libraries that no other file needs. So they
# are a module that is loaded when it is first used.
lucida_module(solvers solver_module.cpp)
target_link_libraries(lucida_solvers PRIVATE VTK::IOCGNSReader VTK::IOEnSight VTK::IOExodus VTK::IOGeometry)
