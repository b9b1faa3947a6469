using Conic.Kernels;

namespace Conic;

/// <summary>
/// A bank of N templates h_n, each of unit norm, and the M conic templates H_m that are their sums over groups.
/// </summary>
/// <remarks>
/// Templates and data must be whitened, because every inner product is a plain dot product. A bank is immutable, and
/// any number of threads can use it at once. It holds up to 2³⁰ templates of up to 2²⁶ samples.
/// </remarks>
public sealed partial class ConicBank : IDisposable
{
    /// <summary>The most samples that a template can have.</summary>
    internal const int MaxLength = 1 << 26;

    /// <summary>The most templates that a bank can have.</summary>
    internal const int MaxTemplateCount = 1 << 30;

    private readonly BankMemory _memory;
    private readonly double[] _conicNorms;
    private readonly Lifetime _lifetime;

    internal ConicBank(Scheme scheme, BankMemory memory, double[] conicNorms)
    {
        (Scheme, _memory, _conicNorms, Basis) = (scheme, memory, conicNorms, memory.Basis);
        _lifetime = new Lifetime(memory, typeof(ConicBank));
        Inner = Basis is null ? this : new ConicBank(this);
    }

    private ConicBank(ConicBank outer)
    {
        (Scheme, _memory, _conicNorms, _lifetime) = (outer.Scheme, outer._memory, outer._conicNorms, outer._lifetime);
        Inner = this;
    }

    /// <summary>The groups.</summary>
    public Scheme Scheme { get; }

    /// <summary>The number of samples in a template, and in a segment.</summary>
    public int Length => Basis?.Length ?? Rank;

    /// <summary>The number of vectors in the bank's singular-value basis, or its length if it has none.</summary>
    public int Rank => _memory.ConicTemplates.Length;

    /// <summary>The number of templates, N.</summary>
    public int TemplateCount => Scheme.TemplateCount;

    /// <summary>The number of groups, M, which is the number of statistics for each segment.</summary>
    public int GroupCount => Scheme.GroupCount;

    /// <summary>‖H_m‖ for each group: the standard deviation of X_m in unit white noise.</summary>
    public ReadOnlySpan<double> ConicNorms => _conicNorms;

    /// <summary>How the conic templates are stored. Norms and thresholds are those of the stored values.</summary>
    public TemplateStorage Storage => _memory.ConicTemplates.Storage;

    /// <summary>The conic templates, which are valid only during a <see cref="Use"/>.</summary>
    internal StoredTemplates ConicTemplates => _memory.ConicTemplates;

    /// <summary>What segments are projected onto first, if anything.</summary>
    internal SingularBasis? Basis { get; }

    /// <summary>The same bank as one that takes coordinates in <see cref="Basis"/>. Without a basis, this.</summary>
    internal ConicBank Inner { get; }

    /// <summary>Checks a <c>.conic</c> file against its checksums, and maps it into memory.</summary>
    /// <exception cref="InvalidDataException">The file is foreign, cut, damaged or from a later version.</exception>
    public static ConicBank Load(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return ConicBankFile.Load(path);
    }

    /// <summary>Writes a <c>.conic</c> file, which appears whole or not at all.</summary>
    public void Save(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        using Lifetime.Use use = Use();
        ConicBankFile.Save(path, Scheme, _memory, _conicNorms);
    }

    /// <summary>Computes the raw conic statistics X_m = ⟨segment, H_m⟩. Allocates nothing.</summary>
    /// <remarks>Pass many segments at once: each conic template is then read from memory once for all.</remarks>
    /// <param name="segments">Whitened segments of <see cref="Length"/> samples, one after another.</param>
    /// <param name="statistics">Receives <see cref="GroupCount"/> values for each segment. It may be longer.</param>
    /// <exception cref="ArgumentException">
    /// The sizes do not fit, the spans overlap, or a segment holds NaN or an infinity.
    /// </exception>
    public void Evaluate(ReadOnlySpan<float> segments, Span<float> statistics)
    {
        using Lifetime.Use use = Use();
        EvaluateInUse(segments, this.RoomFor(segments, statistics), firstRow: 0);
    }

    /// <summary>For a caller that keeps the bank alive itself. Errors number the segments from the given row.</summary>
    internal void EvaluateInUse(ReadOnlySpan<float> segments, Span<float> statistics, long firstRow)
    {
        for (var batches = new ProjectedBatches(this, segments, firstRow); batches.MoveNext();)
        {
            Span<float> results = batches.Share(statistics, GroupCount);
            ConicTemplates.Multiply(new RowRange(0, GroupCount), batches.Current, results, GroupCount);
            Inner.RequireFinite(batches.Current, results, batches.FirstRow);
        }
    }

    /// <summary>Releases the bank's memory, as soon as any calls on other threads have returned.</summary>
    public void Dispose() => _lifetime.End();

    /// <summary>Keeps the bank's memory valid until the result is disposed.</summary>
    internal Lifetime.Use Use() => _lifetime.Begin();

    /// <summary>One unit-norm template, which is valid only during a <see cref="Use"/>.</summary>
    internal ReadOnlySpan<float> Template(int index) => _memory.Template(index);

    internal void CopyConicTemplate(int group, Span<float> destination)
    {
        using Lifetime.Use use = Use();
        _memory.ConicTemplates.GetRow(group, destination);
    }
}
