using System.Numerics.Tensors;
using Conic.Search;
using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace Conic.Formats;

/// <summary>Strain in a one-dimensional HDF5 dataset of floats, read a page at a time. It owns the file.</summary>
/// <remarks>A page is a whole number of chunks, so reading forward inflates each chunk once.</remarks>
internal sealed class Hdf5Strain : StrainSource
{
    private const int HighestRate = 1 << 17;

    /// <summary>Samples in a page: many, because each read by PureHDF has a large fixed cost.</summary>
    private const int SmallestPage = 1 << 19;

    /// <summary>Samples in one chunk: a whole file of 4096 s at 16384 Hz.</summary>
    private const ulong LargestChunk = 1 << 26;

    private readonly Hdf5File _file;
    private readonly NativeDataset _dataset;
    private readonly int _pageLength;
    private readonly float[]? _singles;

    /// <summary>The latest even page and the latest odd one, so that overlapping reads do not turn back.</summary>
    private readonly (long Number, double[]? Samples)[] _pages = [(-1, null), (-1, null)];

    private Hdf5Strain(Hdf5File file, NativeDataset dataset, string detector, double startTime, int rate, int chunk)
        : base(detector, startTime, rate, (long)dataset.Space.Dimensions[0])
    {
        (_file, _dataset) = (file, dataset);
        _pageLength = (int)Math.Min(Length, (SmallestPage + chunk - 1) / chunk * chunk);
        _singles = dataset.Type.Size == sizeof(float) ? new float[_pageLength] : null;
    }

    public static Hdf5Strain Create(
        Hdf5File file, NativeDataset dataset, string detector, double startTime, double spacing)
    {
        if (dataset.Type is not { Class: H5DataTypeClass.FloatingPoint, Size: sizeof(float) or sizeof(double) })
            throw file.Error("the strain is not stored as float32 or float64");
        if (dataset.Space.Dimensions is not [var length])
            throw file.Error($"the strain has {dataset.Space.Rank} dimensions, but must have one");
        if (length == 0)
            throw file.Error("the strain has no samples");
        if (!double.IsFinite(startTime))
            throw file.Error($"the start time is {startTime}");

        // The tolerance admits a spacing that was rounded to single precision or to six digits.
        double rate = Math.Round(1 / spacing);
        if (!(rate is >= 1 and <= HighestRate && Math.Abs(rate * spacing - 1) < 5e-6))
            throw file.Error($"samples are {spacing} s apart, which is not a whole rate from 1 to {HighestRate} Hz");

        ulong chunk = dataset.Layout.Class == H5DataLayoutClass.Chunked ? dataset.Layout.Chunks[0] : 1;
        if (chunk is 0 or > LargestChunk)
            throw file.Error($"the strain is stored in chunks of {chunk} samples, but the limit is {LargestChunk}");

        // A download that was cut short shows at its end: better now than after a long search.
        var strain = new Hdf5Strain(file, dataset, detector, startTime, (int)rate, (int)chunk);
        strain.Load(strain.Length - 1, [0]);
        return strain;
    }

    protected override void ReadCore(long first, Span<double> samples)
    {
        while (!samples.IsEmpty)
        {
            int offset = (int)(first % _pageLength), count = Math.Min(samples.Length, _pageLength - offset);
            Page(first / _pageLength).AsSpan(offset, count).CopyTo(samples);
            samples = samples[count..];
            first += count;
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            _file.Dispose();
        base.Dispose(disposing);
    }

    private double[] Page(long number)
    {
        ref (long Number, double[]? Samples) page = ref _pages[number % 2];
        page.Samples ??= new double[_pageLength];
        if (page.Number != number)
        {
            // A read that fails leaves no page behind.
            page.Number = -1;
            Load(number * _pageLength, page.Samples);
            page.Number = number;
        }

        return page.Samples;
    }

    private void Load(long start, double[] samples) => _file.Guard(() =>
    {
        int count = (int)Math.Min(samples.Length, Length - start);
        var selection = new HyperslabSelection((ulong)start, (ulong)count);
        if (_singles is null)
        {
            _dataset.Read(samples.AsSpan(0, count), selection);
        }
        else
        {
            _dataset.Read(_singles.AsSpan(0, count), selection);
            TensorPrimitives.ConvertChecked<float, double>(_singles.AsSpan(0, count), samples);
        }

        return count;
    });
}
