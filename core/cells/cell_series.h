// Blocks of cells over time. Opening it passes once over the steps, to find every block, every
// array and the range of every field. After that they are streamed.
#pragma once

#include "core/cells/step_stream.h"
#include "core/scene/dataset.h"

namespace lucida {

/// Where the steps of a series come from.
struct CellSource {
    /// Throws an Error, or Cancelled. It is called again whenever the step is needed.
    std::function<CellBlocks(std::size_t step, const Progress&)> read{};
    /// Of each step. If there are none, there is one step.
    std::vector<double> times{};
    std::string file{}; ///< To name if a step cannot be read later.
    std::vector<std::string> warnings{};
};

class CellSeries {
public:
    static constexpr std::size_t maxBlocks = 4096;
    static constexpr std::size_t maxArrays = 1024;
    static constexpr std::size_t maxSteps = 100'000;
    /// If the steps hold more than this, only evenly spaced ones are read on opening.
    static constexpr double surveyBytes = 4e9;

    /// Throws an Error, or Cancelled.
    CellSeries(CellSource source, const Progress& progress);

    /// The step nearest to a time, which counts steps from 0.
    std::size_t stepAt(double time) const;
    std::size_t stepCount() const { return std::max<std::size_t>(times().size(), 1); }
    const std::vector<double>& times() const { return source_.times; }
    Box bounds() const;
    StepStream& steps() const { return *steps_; }

    struct Block {
        std::string name;
        bool aside = false;
        Box bounds{}; ///< Over all time.
        /// At the first step.
        std::size_t points = 0;
        std::size_t cells = 0;
        std::size_t tetrahedra = 0;
    };
    std::vector<Block> blocks;
    std::vector<CellArray> arrays; ///< Without their values.
    std::vector<Field> fields;
    std::vector<CellQuantity> quantities; ///< For each field.
    std::vector<std::string> warnings;

private:
    void learn(const CellBlocks& read);
    void learn(const CellArray& array);
    CellStep assemble(CellBlocks read, const Progress& progress);

    CellSource source_;
    /// Of the step that was last read. The next shares what has not changed.
    std::vector<std::shared_ptr<const CellBody>> bodies_;
    std::vector<std::size_t> pointHashes_;
    std::unique_ptr<StepStream> steps_;
};

} // namespace lucida
