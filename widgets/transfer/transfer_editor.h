// The transfer-function editor: the canvas, under a row of exact values and tools.
#pragma once

#include "widgets/transfer/transfer_canvas.h"

class QComboBox;
class QHBoxLayout;
class QLabel;

namespace lucida {

class ColorButton;
class NumberField;

class TransferEditor : public QWidget {
    Q_OBJECT

public:
    /// Its actions suit the title bar of its dock.
    explicit TransferEditor(Workbench& workbench);

    /// What the mouse and keys do, as a rich-text table.
    static QString instructions();

private:
    void addSelectionFields(QHBoxLayout& row);
    void addFunctionFields(QHBoxLayout& row);
    void addTools(Document& document);
    void linkToViews(Workbench& workbench);
    void refresh();

    TransferModel model_;
    VisibilityWatch visibility_;
    TransferCanvas* canvas_;
    QLabel* hint_;
    QWidget* valueGroup_ = nullptr;
    QWidget* opacityGroup_ = nullptr;
    QWidget* colorGroup_ = nullptr;
    NumberField* value_;
    NumberField* opacity_;
    ColorButton* color_;
    NumberField* low_;
    NumberField* high_;
    QComboBox* colorSpace_;
    QAction* dropGradient_ = nullptr;
    QAction* dropMaterials_ = nullptr;
    QAction* fitShown_ = nullptr;
};

} // namespace lucida
