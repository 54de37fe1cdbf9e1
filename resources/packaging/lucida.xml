<?xml version="1.0" encoding="UTF-8"?>
<!-- Lucida's own type, and those that it opens which shared-mime-info does not know. -->
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-lucida-scene">
    <comment>Lucida scene</comment>
    <sub-class-of type="application/json"/>
    <icon name="lucida"/>
    <glob pattern="*.lucida"/>
  </mime-type>
  <mime-type type="application/x-nifti">
    <comment>NIfTI volume</comment>
    <glob pattern="*.nii"/>
    <glob pattern="*.nii.gz"/>
  </mime-type>
  <mime-type type="application/x-nrrd">
    <comment>NRRD volume</comment>
    <magic><match type="string" offset="0" value="NRRD000"/></magic>
    <glob pattern="*.nrrd"/>
    <glob pattern="*.nhdr"/>
  </mime-type>
  <mime-type type="application/x-metaimage">
    <comment>MetaImage volume</comment>
    <glob pattern="*.mha"/>
    <glob pattern="*.mhd"/>
  </mime-type>
  <mime-type type="application/x-vtk">
    <comment>VTK data</comment>
    <glob pattern="*.vtk"/>
    <glob pattern="*.vti"/>
    <glob pattern="*.vtp"/>
    <glob pattern="*.vtu"/>
    <glob pattern="*.pvd"/>
  </mime-type>
  <mime-type type="application/x-cgns">
    <comment>CGNS simulation results</comment>
    <glob pattern="*.cgns"/>
  </mime-type>
  <mime-type type="model/step">
    <comment>STEP model</comment>
    <magic><match type="string" offset="0" value="ISO-10303-21;"/></magic>
    <glob pattern="*.step"/>
    <glob pattern="*.stp"/>
  </mime-type>
  <mime-type type="model/x-ply">
    <comment>PLY mesh</comment>
    <glob pattern="*.ply"/>
  </mime-type>
</mime-info>
