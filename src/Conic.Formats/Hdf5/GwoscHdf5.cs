using PureHDF;
using PureHDF.VOL.Native;

namespace Conic.Formats;

/// <summary>Where the Gravitational Wave Open Science Center keeps strain and its quality in an HDF5 file.</summary>
internal static class GwoscHdf5
{
    private const string Samples = "strain/Strain", Mask = "quality/simple/DQmask";

    public static bool Recognises(Hdf5File file) => file.FindDataset(Samples) is not null;

    public static StoredStrain Open(Hdf5File file, StrainOrigin origin)
    {
        NativeDataset dataset = file.FindDataset(Samples)!;
        string? detector = file.FindDataset("meta/Detector") is
        { Type.Class: H5DataTypeClass.String or H5DataTypeClass.VariableLength } name ? name.Read<string>() : null;
        var strain = Hdf5Strain.Create(file, dataset, length => origin.Label(
            length, detector?.Trim('\0', ' '), file.Number(dataset, "Xstart"), file.Number(dataset, "Xspacing")));
        if (file.FindDataset(Mask) is not { } mask)
            return strain;

        double start = mask.AttributeExists("Xstart") ? file.Number(mask, "Xstart") : strain.StartTime;
        return StrainLabel.IsTime(start)
            ? new MaskedStrain(strain, start, ReadMask(file, mask))
            : throw file.Error($"{Mask} starts at {start}");
    }

    private static int[] ReadMask(Hdf5File file, NativeDataset mask)
    {
        if (mask.Space.Dimensions is not [<= MaskedStrain.MostSeconds]
            || Hdf5Strain.ChunkLength(mask) > MaskedStrain.MostSeconds)
            throw file.Error($"{Mask} must be one row of at most {MaskedStrain.MostSeconds} seconds");

        return (mask.Type.Class, mask.Type.Size) switch
        {
            (H5DataTypeClass.FixedPoint, 1) => Array.ConvertAll(mask.Read<byte[]>(), word => (int)word),
            (H5DataTypeClass.FixedPoint, 2) => Array.ConvertAll(mask.Read<short[]>(), word => (int)word),
            (H5DataTypeClass.FixedPoint, 4) => mask.Read<int[]>(),
            (H5DataTypeClass.FixedPoint, 8) => Array.ConvertAll(mask.Read<long[]>(), word => (int)word),
            _ => throw file.Error($"{Mask} does not hold integers"),
        };
    }
}
