// The registry of readers, in the order in which they are asked to recognize a file.
#include "core/base/registry.h"
#include "core/io/reader.h"

namespace lucida {

const std::vector<Reader>& readers() {
    static const std::vector<Reader> registry = [] {
        std::vector<Reader> all;
        LUCIDA_REGISTER(all, niftiReader);
        LUCIDA_REGISTER(all, nrrdReader);
        LUCIDA_REGISTER(all, metaImageReader);
        LUCIDA_REGISTER(all, vtkXmlImageReader);
        LUCIDA_REGISTER(all, vtkLegacyImageReader);
        return all;
    }();
    return registry;
}

} // namespace lucida
