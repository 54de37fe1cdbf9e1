// The materials by name, with their visibility, and the colour and opacity of the selected one.
#pragma once

#include "widgets/materials/material_canvas.h"

class QListWidget;
class QSlider;

namespace lucida {

class ColorButton;
class NumberField;

class MaterialList : public QWidget {
public:
    /// The canvas holds the selection.
    MaterialList(TransferModel& model, MaterialCanvas& canvas);

private:
    void connectFields();
    /// Within the model's gesture.
    void changeSelected(const std::string& label, const std::function<void(Region&)>& change);
    void refresh();

    TransferModel& model_;
    MaterialCanvas& canvas_;
    QListWidget* list_;
    QWidget* fields_;
    ColorButton* color_;
    QSlider* slider_;
    NumberField* opacity_;
};

} // namespace lucida
