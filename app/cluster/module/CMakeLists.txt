set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI REQUIRED COMPONENTS CXX)
lucida_module(mpi mpi_module.cpp)
target_link_libraries(lucida_mpi PRIVATE MPI::MPI_CXX)
