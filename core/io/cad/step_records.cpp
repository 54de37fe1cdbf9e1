#include "core/io/cad/step_records.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/io/cad/step_text.h"

#include <Interface_UndefinedContent.hxx>
#include <StepData.hxx>
#include <StepData_Protocol.hxx>
#include <StepFile_Read.hxx>
#include <TCollection_HAsciiString.hxx>

#include <StepData_StepModel.hxx>
#include <istream>

namespace lucida {

std::string_view StepRecord::type() const {
    return entity_ ? entity_->StepType() : "";
}

StepRecord StepRecord::as(std::string_view type) const {
    StepRecord part = *this;
    while (part && part.type() != type)
        part.entity_ = part.entity_->Next();
    return part;
}

std::size_t StepRecord::size() const {
    return entity_ ? std::size_t(entity_->UndefinedContent()->NbParams()) : 0;
}

StepRecord StepRecord::operator[](std::size_t index) const {
    if (index >= size() || !entity_->UndefinedContent()->IsParamEntity(int(index) + 1))
        return {};
    return StepRecord(entity_->UndefinedContent()->ParamEntity(int(index) + 1));
}

std::vector<StepRecord> StepRecord::records() const {
    std::vector<StepRecord> all;
    for (std::size_t i = 0; i < size(); ++i)
        if (const StepRecord record = (*this)[i])
            all.push_back(record);
    return all;
}

double StepRecord::number(std::size_t index) const {
    if (const StepRecord typed = (*this)[index]; typed && !typed[0])
        return typed.number(0);
    const std::optional<double> value = parseNumber(text(index));
    if (!value)
        throw Error("it is damaged: a number is missing from its tessellated geometry");
    return *value;
}

std::string StepRecord::text(std::size_t index) const {
    if (index >= size() || (*this)[index] ||
        !entity_->UndefinedContent()->ParamValue(int(index) + 1))
        return {};
    const std::string_view value =
        entity_->UndefinedContent()->ParamValue(int(index) + 1)->ToCString();
    return std::string(value.size() > 1 && value.starts_with('\'')
                           ? value.substr(1, value.size() - 2)
                       : value == "$" ? ""
                                      : value);
}

std::vector<StepRecord> parseStep(std::string text, const Progress& progress) {
    // This protocol knows no entities, so each is kept as it is written.
    StepData::Init();
    const Handle(StepData_StepModel) model = new StepData_StepModel;
    WatchedText watched(std::move(text), progress);
    std::istream stream(&watched);
    if (StepFile_Read("", &stream, model, StepData::Protocol()) != 0)
        throw Error("it is damaged: it does not follow the syntax of STEP");
    std::vector<StepRecord> records;
    for (int i = 1; i <= model->NbEntities(); ++i)
        records.emplace_back(model->Value(i));
    return records;
}

} // namespace lucida
