namespace Conic.Formats.Npy;

/// <summary>Strain as a NumPy array: a vector, or a matrix of one row or column.</summary>
internal static class NpyStrain
{
    public static StoredStrain Open(FileStream file, StrainOrigin origin)
    {
        NpyHeader header = NpyHeader.Read(file, origin.Path);
        if (header.Shape is not ([_] or [1, _] or [_, 1]))
            throw origin.Error($"the shape is {header.ShapeText}, but strain is one row of samples");

        int size = header.FloatSize(origin.Path);
        long length = header.Shape.Aggregate((rows, columns) => rows * columns), bytes = file.Length - file.Position;
        if (bytes / size < length)
            throw origin.Error($"the file is cut short: it has {bytes / size} of its {length} samples");
        if (bytes > length * size)
            throw origin.Error($"{bytes - (length * size)} bytes follow the array; a file must hold one array");

        return new RawStrain(origin.Label(length), file, file.Position, new SampleCoding(size, header.IsBigEndian));
    }
}
