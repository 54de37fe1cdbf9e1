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
        LUCIDA_REGISTER(all, vtkLegacyImageReader);
        LUCIDA_REGISTER(all, hdf5Reader);
        LUCIDA_REGISTER(all, slcReader);
        LUCIDA_REGISTER(all, volumeSeriesReader);
        LUCIDA_REGISTER(all, imageStackReader);
        LUCIDA_REGISTER(all, rawReader);
        return all;
    }();
    return registry;
}

} // namespace lucida
