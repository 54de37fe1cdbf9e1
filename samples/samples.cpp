#include "samples/samples.h"

#include "core/base/registry.h"
#include "core/base/text.h"
#include "core/io/reader.h"

namespace lucida {

const std::vector<Sample>& samples() {
    static const std::vector<Sample> registry = [] {
        std::vector<Sample> all;
        LUCIDA_REGISTER(all, headSample);
        LUCIDA_REGISTER(all, bearingSample);
        LUCIDA_REGISTER(all, orbitalSample);
        LUCIDA_REGISTER(all, vorticesSample);
        LUCIDA_REGISTER(all, gyroidSample);
        LUCIDA_REGISTER(all, marschnerLobbSample);
        return all;
    }();
    return registry;
}

DatasetPtr loadSampleOrFile(const Source& source, const Progress& progress) {
    if (!source.isSample())
        return readDataset(source, progress);
    return blameFile(source.location, [&] {
        std::vector<std::string> names;
        for (const Sample& sample : samples()) {
            if (sample.source().location == lowerCase(source.location))
                return sample.load(progress);
            names.push_back(sample.name);
        }
        throw Error("there is no such sample, only " + joined(names, ", "));
    });
}

} // namespace lucida
