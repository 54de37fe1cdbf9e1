// The registry of readers, in the order in which they are asked to recognize a file.
#include "core/base/registry.h"
#include "core/io/reader.h"

namespace lucida {

const std::vector<Reader>& readers() {
    static const std::vector<Reader> registry = [] {
        std::vector<Reader> all;
        LUCIDA_REGISTER(all, dicomReader);
        LUCIDA_REGISTER(all, niftiReader);
        LUCIDA_REGISTER(all, nrrdReader);
        LUCIDA_REGISTER(all, metaImageReader);
        LUCIDA_REGISTER(all, vtkXmlImageReader);
        LUCIDA_REGISTER(all, vtkXmlPolyDataReader);
        LUCIDA_REGISTER(all, vtkLegacyPolyDataReader);
        LUCIDA_REGISTER(all, vtkLegacyGridReader);
        LUCIDA_REGISTER(all, vtkLegacyImageReader);
        LUCIDA_REGISTER(all, vtkXmlGridReader);
        LUCIDA_REGISTER(all, vtkCollectionReader);
        LUCIDA_REGISTER(all, vtkSeriesReader);
        LUCIDA_REGISTER(all, vtkHdfReader);
        LUCIDA_REGISTER(all, xdmfReader);
        LUCIDA_REGISTER(all, gmshReader);
        LUCIDA_REGISTER(all, exodusReader);
        LUCIDA_REGISTER(all, enSightReader);
        LUCIDA_REGISTER(all, cgnsReader);
        LUCIDA_REGISTER(all, openFoamReader);
        LUCIDA_REGISTER(all, plot3dReader);
        LUCIDA_REGISTER(all, hdf5Reader);
        LUCIDA_REGISTER(all, slcReader);
        LUCIDA_REGISTER(all, volumeSeriesReader);
        LUCIDA_REGISTER(all, imageStackReader);
        LUCIDA_REGISTER(all, gltfReader);
        LUCIDA_REGISTER(all, objReader);
        LUCIDA_REGISTER(all, plyReader);
        LUCIDA_REGISTER(all, stlReader);
        LUCIDA_REGISTER(all, offReader);
        LUCIDA_REGISTER(all, fbxReader);
        LUCIDA_REGISTER(all, colladaReader);
        LUCIDA_REGISTER(all, threeMfReader);
        LUCIDA_REGISTER(all, stepReader);
        LUCIDA_REGISTER(all, igesReader);
        LUCIDA_REGISTER(all, brepReader);
        LUCIDA_REGISTER(all, gismoReader);
        LUCIDA_REGISTER(all, geoPdesReader);
        LUCIDA_REGISTER(all, goToolsReader);
        LUCIDA_REGISTER(all, mfemReader);
        LUCIDA_REGISTER(all, mfemSolutionReader);
        LUCIDA_REGISTER(all, juPedSimReader);
        LUCIDA_REGISTER(all, trajectoryTextReader);
        LUCIDA_REGISTER(all, scatteredReader);
        LUCIDA_REGISTER(all, radianceReader);
        LUCIDA_REGISTER(all, exrReader);
        LUCIDA_REGISTER(all, rawReader);
        return all;
    }();
    return registry;
}

} // namespace lucida
