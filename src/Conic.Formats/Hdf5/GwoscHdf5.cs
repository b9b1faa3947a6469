using Conic.Search;
using PureHDF;

namespace Conic.Formats;

/// <summary>Where the Gravitational Wave Open Science Center keeps strain and its timing in an HDF5 file.</summary>
internal static class GwoscHdf5
{
    public static StrainSource Open(Hdf5File file)
    {
        var dataset = file.FindDataset("strain/Strain")
            ?? throw file.Error("there is no dataset strain/Strain, so this is not a GWOSC strain file");

        string detector = file.FindDataset("meta/Detector") is
        { Type.Class: H5DataTypeClass.String or H5DataTypeClass.VariableLength } name ? name.Read<string>() : "";
        return Hdf5Strain.Create(
            file, dataset, detector.Trim('\0', ' '), file.Number(dataset, "Xstart"), file.Number(dataset, "Xspacing"));
    }
}
