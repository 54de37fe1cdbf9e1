// What the module with VTK's readers of solvers' formats offers.
#pragma once

class vtkAlgorithm;

namespace lucida {

enum class SolverFormat { Exodus, EnSight, Cgns, OpenFoam };

struct SolverModule {
    static constexpr const char* file = "liblucida_solvers.so";
    static constexpr const char* symbol = "lucidaSolverModule";

    /// The caller owns the reader.
    vtkAlgorithm* (*make)(SolverFormat);
    /// Reads what the file holds, and asks for all of its arrays.
    void (*open)(SolverFormat, vtkAlgorithm&, const char* path);
};

} // namespace lucida
