using System.Numerics.Tensors;
using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace Conic.Formats;

/// <summary>Strain in a one-dimensional HDF5 dataset of floats.</summary>
/// <remarks>A page is a whole number of chunks, so reading forward inflates each chunk once.</remarks>
internal sealed class Hdf5Strain : PagedStrain
{
    /// <summary>Samples in one chunk: a whole file of 4096 s at 16384 Hz.</summary>
    private const ulong LargestChunk = 1 << 26;

    private readonly Hdf5File _file;
    private readonly NativeDataset _dataset;
    private float[] _singles = [];

    private Hdf5Strain(Hdf5File file, NativeDataset dataset, StrainLabel label, int chunk)
        : base(label, (UsualPage + chunk - 1) / chunk * chunk) => (_file, _dataset) = (file, dataset);

    /// <summary>Checks a dataset. <paramref name="label"/> describes it, given its length.</summary>
    public static Hdf5Strain Create(Hdf5File file, NativeDataset dataset, Func<long, StrainLabel> label)
    {
        if (dataset.Type is not { Class: H5DataTypeClass.FloatingPoint, Size: sizeof(float) or sizeof(double) })
            throw file.Error("the strain is not stored as float32 or float64");
        if (dataset.Space.Dimensions is not [var length])
            throw file.Error($"the strain has {dataset.Space.Rank} dimensions, but must have one");

        ulong chunk = ChunkLength(dataset);
        if (chunk is 0 or > LargestChunk)
            throw file.Error($"the strain is stored in chunks of {chunk} samples, but the limit is {LargestChunk}");

        // A download that was cut short shows at its end: better now than after a long search.
        var strain = new Hdf5Strain(file, dataset, label((long)length), (int)chunk);
        strain.Load(strain.Length - 1, new double[1]);
        return strain;
    }

    public static ulong ChunkLength(NativeDataset dataset) =>
        dataset.Layout.Class == H5DataLayoutClass.Chunked ? dataset.Layout.Chunks[0] : 1;

    public override void Rest()
    {
        _singles = [];
        base.Rest();
    }

    protected override void Load(long first, ArraySegment<double> samples) => _file.Guard(() =>
    {
        var selection = new HyperslabSelection((ulong)first, (ulong)samples.Count);
        if (_dataset.Type.Size == sizeof(double))
        {
            _dataset.Read(samples.AsSpan(), selection);
        }
        else
        {
            if (_singles.Length < samples.Count)
                _singles = new float[samples.Count];
            _dataset.Read(_singles.AsSpan(0, samples.Count), selection);
            TensorPrimitives.ConvertChecked<float, double>(_singles.AsSpan(0, samples.Count), samples);
        }

        return samples.Count;
    });
}
