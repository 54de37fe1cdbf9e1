#include "core/io/cells/module/solver_module.h"

#include <vtkCGNSReader.h>
#include <vtkExodusIIReader.h>
#include <vtkGenericEnSightReader.h>
#include <vtkOpenFOAMReader.h>

namespace lucida {
namespace {

vtkAlgorithm* make(SolverFormat format) {
    switch (format) {
    case SolverFormat::Exodus:
        return vtkExodusIIReader::New();
    case SolverFormat::EnSight:
        return vtkGenericEnSightReader::New();
    case SolverFormat::Cgns:
        return vtkCGNSReader::New();
    default:
        return vtkOpenFOAMReader::New();
    }
}

void open(SolverFormat format, vtkAlgorithm& reader, const char* path) {
    if (format == SolverFormat::Exodus) {
        auto& exodus = static_cast<vtkExodusIIReader&>(reader);
        exodus.SetFileName(path);
        exodus.ApplyDisplacementsOff();
        exodus.UpdateInformation();
        exodus.SetAllArrayStatus(vtkExodusIIReader::NODAL, 1);
        exodus.SetAllArrayStatus(vtkExodusIIReader::ELEM_BLOCK, 1);
    } else if (format == SolverFormat::EnSight) {
        auto& enSight = static_cast<vtkGenericEnSightReader&>(reader);
        enSight.SetCaseFileName(path);
        enSight.ReadAllVariablesOn();
    } else if (format == SolverFormat::Cgns) {
        auto& cgns = static_cast<vtkCGNSReader&>(reader);
        cgns.SetFileName(path);
        cgns.UpdateInformation();
        cgns.EnableAllBases();
        cgns.EnableAllPointArrays();
        cgns.EnableAllCellArrays();
    } else {
        auto& foam = static_cast<vtkOpenFOAMReader&>(reader);
        foam.SetFileName(path);
        foam.DecomposePolyhedraOff();
        foam.CreateCellToPointOff();
    }
    reader.UpdateInformation();
}

} // namespace

extern "C" const SolverModule lucidaSolverModule{make, open};

} // namespace lucida
