#include "core/cells/cell_series.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/cells/series_survey.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace lucida {
namespace {

bool isSameArray(const CellArray& a, const CellArray& b) {
    return a.name == b.name && a.perCell == b.perCell && a.components == b.components;
}

/// Checks them, and gives each a name of its own, by which it is known from step to step.
CellBlocks named(CellBlocks blocks) {
    std::map<std::string, int> uses;
    for (std::size_t i = 0; i < blocks.size(); ++i) {
        std::string& name = blocks[i].name;
        name = trimmed(name).empty() ? fmt::format("Block {}", i + 1) : std::string(trimmed(name));
        if (const int use = ++uses[name]; use > 1)
            name += fmt::format(" ({})", use);
        blocks[i].check();
    }
    std::erase_if(blocks, [](const CellBlock& block) { return block.cells.size() == 0; });
    return blocks;
}

double bytesIn(const CellBlocks& blocks) {
    std::size_t bytes = 1;
    for (const CellBlock& block : blocks) {
        bytes += block.points.size() * sizeof(Vec3) + block.cells.nodes.size() * 4;
        for (const CellArray& array : block.arrays)
            bytes += array.values.size() * sizeof(float);
    }
    return double(bytes);
}

std::size_t hashOf(const std::vector<Vec3>& points) {
    return std::hash<std::string_view>()(
        {reinterpret_cast<const char*>(points.data()), points.size() * sizeof(Vec3)});
}

} // namespace

CellSeries::CellSeries(CellSource source, const Progress& progress)
    : warnings(source.warnings), source_(std::move(source)) {
    const std::size_t count = stepCount();
    if (count > maxSteps)
        throw Error(fmt::format("it has more than {} time steps", maxSteps));
    SeriesSurvey survey;
    std::vector<CellStep> first;
    std::size_t stride = 1;
    for (std::size_t index = 0; index < count;
         index = index + 1 == count ? count : std::min(index + stride, count - 1)) {
        const Progress part = progress.share(index, count);
        CellBlocks read = named(source_.read(index, part.part(0, 0.5)));
        if (index == 0)
            stride = std::size_t(std::ceil(double(count) * bytesIn(read) / surveyBytes));
        const std::size_t known = blocks.size() + arrays.size();
        learn(read);
        if (known != blocks.size() + arrays.size())
            first.clear(); // They lack what has been learnt since.
        const CellStep step = assemble(std::move(read), part.part(0.5, 0.9));
        survey.add(*this, step, count / stride + 1);
        if (index == first.size() && index < StepStream::mostHeld)
            first.push_back(step);
    }
    survey.conclude(*this);
    if (std::ranges::all_of(blocks, [](const Block& block) { return block.bounds.empty(); }))
        throw Error("it has no cells that can be drawn");
    if (stride > 1 && count > 2)
        warnings.push_back(fmt::format(
            "the ranges of its fields are from one step in {}, as it is too large to read whole",
            stride));
    steps_ = std::make_unique<StepStream>(
        count,
        [this](std::size_t index, const Progress& part) {
            return blameFile(source_.file, [&] {
                return assemble(named(source_.read(index, part.part(0, 0.7))), part.part(0.7, 1));
            });
        },
        std::move(first));
}

std::size_t CellSeries::stepAt(double time) const {
    return std::size_t(std::clamp(std::round(time), 0.0, double(stepCount() - 1)));
}

void CellSeries::learn(const CellBlocks& read) {
    for (const CellBlock& block : read) {
        if (std::ranges::count(blocks, block.name, &Block::name) == 0)
            blocks.push_back({block.name, block.aside});
        if (blocks.size() > maxBlocks)
            throw Error(fmt::format("it has more than {} blocks", maxBlocks));
        for (const CellArray& array : block.arrays)
            learn(array);
    }
}

void CellSeries::learn(const CellArray& array) {
    if (std::ranges::any_of(arrays,
                            [&](const CellArray& other) { return isSameArray(array, other); }))
        return;
    if (arrays.size() == maxArrays)
        throw Error(fmt::format("it has more than {} arrays", maxArrays));
    for (const CellQuantity& quantity : CellQuantity::allOf(arrays.size(), array.components)) {
        const std::string plain = (array.name.empty() ? "values" : array.name) + quantity.suffix;
        std::string name = plain;
        for (int use = 1; std::ranges::count(fields, name, &Field::name) > 0; ++use)
            name = plain + (use > 1         ? fmt::format(" ({})", use)
                            : array.perCell ? " (cells)"
                                            : " (points)");
        fields.push_back(
            {name, quantity.kind == CellQuantity::Kind::Whole ? array.components : 1, {}});
        quantities.push_back(quantity);
    }
    arrays.push_back({array.name, array.perCell, array.components});
}

CellStep CellSeries::assemble(CellBlocks read, const Progress& progress) {
    bodies_.resize(blocks.size());
    pointHashes_.resize(blocks.size());
    CellStep step;
    for (std::size_t i = 0; i < blocks.size(); ++i) {
        const auto found = std::ranges::find(read, blocks[i].name, &CellBlock::name);
        CellBlock block = found == read.end() ? CellBlock() : std::move(*found);
        std::shared_ptr<const Simplices> split = bodies_[i] ? bodies_[i]->simplices : nullptr;
        const std::size_t hash = hashOf(block.points);
        const bool isPlaced = std::ranges::all_of(
            block.points, [](const Vec3& point) { return glm::dot(point, point) < 1e60; });
        const bool sameCells =
            split && split->ownPoints == block.points.size() && split->cells == block.cells &&
            (hash == pointHashes_[i] || (isPlaced && split->faults.unplaced == 0));
        if (!sameCells)
            split = std::make_shared<Simplices>(std::move(block.cells), block.points,
                                                progress.share(i, blocks.size()));
        if (!sameCells || hash != pointHashes_[i])
            bodies_[i] = std::make_shared<CellBody>(split, std::move(block.points));
        pointHashes_[i] = hash;

        std::vector<CellArray> values = arrays;
        for (CellArray& array : block.arrays)
            for (CellArray& slot : values)
                if (isSameArray(array, slot) && slot.values.empty())
                    slot.values = std::move(array.values);
        step.push_back(std::make_shared<BlockStep>(bodies_[i], std::move(values)));
    }
    return step;
}

Box CellSeries::bounds() const {
    Box box;
    for (const Block& block : blocks)
        box.extend(block.bounds);
    return box;
}

} // namespace lucida
