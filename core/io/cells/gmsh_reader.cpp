// Gmsh's .msh, versions 2 and 4.1, as text or binary, with the fields that follow the mesh.

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/io/cells/cell_import.h"
#include "core/io/cells/gmsh_mesh.h"

#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

/// One time step of one field, or a partition of that.
struct DataSection {
    std::string kind;
    std::string name;
    double time = 0;
    std::size_t step = 0;
    std::size_t components = 1;
    std::size_t entries = 0;
    GmshInput values; ///< At the first of them.
};

DataSection readHeading(std::string_view kind, GmshInput& input) {
    DataSection data{.kind = std::string(kind), .name = "values", .values = input};
    for (std::size_t i = 0, count = input.textCount(); i < count; ++i)
        if (std::string text = input.quoted(); i == 0)
            data.name = std::move(text);
    for (std::size_t i = 0, count = input.textCount(); i < count; ++i)
        if (const double number = input.textNumber(); i == 0)
            data.time = number;
    std::vector<double> counts(input.textCount());
    std::ranges::generate(counts, [&] { return input.textNumber(); });
    if (counts.size() < 3 ||
        !(counts[0] >= 0 && counts[0] < 1e9 && counts[1] >= 1 && counts[1] <= 9))
        input.fail("a time step, from 1 to 9 components and a number of values");
    data.step = std::size_t(counts[0]);
    data.components = std::size_t(counts[1]);
    data.entries = input.limited(counts[2]);
    input.endLine();
    data.values = input;
    return data;
}

/// Of a field over the whole mesh. Where elements each give a node a value, it has their mean.
class Values {
public:
    Values(const GmshMesh& mesh, const DataSection& first)
        : mesh_(mesh), perCell_(first.kind == "ElementData"), width_(first.components),
          shares_(perCell_ ? mesh.elementCount() : mesh.nodeCount()),
          sums_(shares_.size() * width_) {}

    void add(const DataSection& data) {
        GmshInput input = data.values;
        for (std::size_t i = 0; i < data.entries; ++i) {
            const auto tag = std::size_t(input.integer());
            if (data.kind != "ElementNodeData") {
                addTo(perCell_ ? mesh_.elementIndex(tag) : mesh_.nodeIndex(tag), input);
                continue;
            }
            const std::span<const std::uint32_t> nodes = mesh_.nodesOf(mesh_.elementIndex(tag));
            if (input.integer() != std::ssize(nodes))
                input.fail("a value for each node of the element");
            for (const std::uint32_t node : nodes)
                addTo(node, input);
        }
        input.endSection(data.kind);
    }

    void giveTo(CellBlocks& blocks, const std::string& name) const {
        for (std::size_t b = 0; b < blocks.size(); ++b) {
            const std::vector<std::uint32_t>& sources = mesh_.sources[b][perCell_ ? 1 : 0];
            if (std::ranges::none_of(sources,
                                     [&](std::uint32_t index) { return shares_[index] > 0; }))
                continue;
            CellArray& array =
                blocks[b].arrays.emplace_back(CellArray{name, perCell_, int(width_)});
            for (const std::uint32_t index : sources)
                for (std::size_t k = 0; k < width_; ++k)
                    array.values.push_back(float(sums_[index * width_ + k] / shares_[index]));
        }
    }

private:
    void addTo(std::size_t index, GmshInput& input) {
        ++shares_[index];
        for (std::size_t k = 0; k < width_; ++k)
            sums_[index * width_ + k] += input.real();
    }

    const GmshMesh& mesh_;
    bool perCell_;
    std::size_t width_;
    std::vector<double> shares_;
    std::vector<double> sums_;
};

struct GmshFile {
    GmshFile(const Path& path, const Progress& progress) : contents(readWholeFile(path)) {
        const std::string start = decodeText(contents.substr(0, 40));
        if (const std::vector<std::string_view> words = split(start, " \t\r\n");
            words.size() < 3 || words[2] != "1")
            contents = asPlainText(std::move(contents));
        GmshInput input(contents);
        for (std::string_view name; !(name = input.nextSection()).empty();) {
            const double done = double(input.position) / double(contents.size());
            const bool known = mesh.read(name, input, progress.part(done, done));
            if (name == "NodeData" || name == "ElementData" || name == "ElementNodeData")
                addField(readHeading(name, input));
            input.endSection(name, known);
        }
        mesh.finish();
        if (mesh.blocks.empty())
            throw Error("it has no elements. A view must be saved with its mesh");
    }

    void addField(const DataSection& data) {
        times.try_emplace(data.step, data.time);
        auto field = std::ranges::find_if(fields, [&](const std::vector<DataSection>& other) {
            return other[0].name == data.name && other[0].kind == data.kind &&
                   other[0].components == data.components;
        });
        (field == fields.end() ? fields.emplace_back() : *field).push_back(data);
    }

    /// A field that has nothing new at a step keeps its last values.
    CellBlocks blocksAt(std::size_t index) const {
        CellBlocks blocks = mesh.blocks;
        for (const std::vector<DataSection>& sections : fields) {
            const std::size_t step = std::next(times.begin(), std::ptrdiff_t(index))->first;
            std::size_t latest = std::ranges::min_element(sections, {}, &DataSection::step)->step;
            for (const DataSection& data : sections)
                latest = data.step <= step ? std::max(latest, data.step) : latest;
            Values values(mesh, sections[0]);
            for (const DataSection& data : sections)
                if (data.step == latest)
                    values.add(data);
            values.giveTo(blocks, sections[0].name);
        }
        return blocks;
    }

    std::string contents;
    GmshMesh mesh;
    std::vector<std::vector<DataSection>> fields;
    std::map<std::size_t, double> times;
};

DatasetPtr read(const ReadRequest& request) {
    constexpr double parsingShare = 0.5;
    auto file =
        std::make_shared<const GmshFile>(request.path, request.progress.part(0, parsingShare));
    CellSource source;
    for (const auto& [step, time] : file->times)
        source.times.push_back(time);
    // A lone step is held for good, and the file need not be.
    source.read = [file = std::move(file)](std::size_t step, const Progress&) mutable {
        return (file->times.size() > 1 ? file : std::exchange(file, nullptr))->blocksAt(step);
    };
    return importCells({request.path, request.progress.part(parsingShare, 1)}, std::move(source));
}

} // namespace

Reader gmshReader() {
    return {.name = "Gmsh",
            .extensions = {".msh"},
            .recognizes =
                [](std::string_view start) {
                    return trimmed(decodeText(start.substr(0, 64))).starts_with("$MeshFormat");
                },
            .read = read,
            .readsVolumes = false};
}

} // namespace lucida
