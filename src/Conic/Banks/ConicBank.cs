using System.Numerics;
using Conic.Kernels;

namespace Conic;

/// <summary>
/// A bank of N templates h_n, each of unit norm, and the M conic templates H_m that are their sums over groups.
/// </summary>
/// <remarks>
/// Templates and data must be whitened, because every inner product is a plain dot product. A bank is immutable, and
/// any number of threads can use it at once.
/// </remarks>
public sealed class ConicBank : IDisposable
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

    private ConicBank(ConicBank outer) =>
        (Scheme, _memory, _conicNorms, _lifetime, Inner) = (
            outer.Scheme, outer._memory, outer._conicNorms, outer._lifetime, this);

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

    internal bool IsDisposed => _lifetime.HasEnded;

    /// <summary>Scales each template to unit norm, and sums each group. The templates are copied.</summary>
    /// <param name="templates">The scheme's templates, one after another, at any scale.</param>
    /// <param name="length">The number of samples in a template.</param>
    /// <param name="scheme">The groups.</param>
    /// <param name="options">How the bank is stored, or null for the defaults.</param>
    /// <exception cref="ArgumentException">The sizes do not fit, or a template is zero or not finite.</exception>
    public static ConicBank Build(
        ReadOnlySpan<float> templates, int length, Scheme scheme, BankOptions? options = null) =>
        Build<float>(templates, length, scheme, options ?? new());

    /// <inheritdoc cref="Build(ReadOnlySpan{float}, int, Scheme, BankOptions?)"/>
    public static ConicBank Build(
        ReadOnlySpan<double> templates, int length, Scheme scheme, BankOptions? options = null) =>
        Build<double>(templates, length, scheme, options ?? new());

    /// <summary>Builds a bank of any size straight into a file, with only a few templates in memory at once.</summary>
    /// <param name="path">The <c>.conic</c> file, which appears whole or not at all.</param>
    /// <param name="templates">Supplies the scheme's templates.</param>
    /// <param name="length">The number of samples in a template.</param>
    /// <param name="scheme">The groups.</param>
    /// <param name="options">How the bank is stored, or null for the defaults.</param>
    /// <param name="progress">Is told the share of the work that is done, from 0 to 1.</param>
    /// <exception cref="ArgumentException">A template is zero or not finite.</exception>
    public static void BuildFile(
        string path, TemplateSource templates, int length, Scheme scheme, BankOptions? options = null,
        IProgress<double>? progress = null)
    {
        ArgumentNullException.ThrowIfNull(templates);
        options ??= new BankOptions();
        CheckShape(length, scheme, options.Storage);
        using SingularBasis? basis = BasisFor(templates, length, scheme, options.KeptShare);
        ConicBankFile.Build(
            path, basis?.Coordinates(templates) ?? templates, basis?.Rank ?? length, scheme, options.Storage, basis,
            progress);
    }

    /// <summary>Checks a <c>.conic</c> file against its checksums, and maps it into memory.</summary>
    /// <exception cref="InvalidDataException">The file is foreign, cut, damaged or from a later version.</exception>
    public static ConicBank Load(string path) => ConicBankFile.Load(path);

    /// <summary>Writes a <c>.conic</c> file, which appears whole or not at all.</summary>
    public void Save(string path)
    {
        using Lifetime.Use use = Use();
        ConicBankFile.Save(path, Scheme, _memory, _conicNorms);
    }

    /// <summary>Computes the raw conic statistics X_m = ⟨segment, H_m⟩. Allocates nothing.</summary>
    /// <remarks>Pass many segments at once: each conic template is then read from memory once for all.</remarks>
    /// <param name="segments">Whitened segments of <see cref="Length"/> samples, one after another.</param>
    /// <param name="statistics">Receives <see cref="GroupCount"/> values for each segment. It may be longer.</param>
    /// <exception cref="ArgumentException">The sizes do not fit, or a segment holds NaN or an infinity.</exception>
    public void Evaluate(ReadOnlySpan<float> segments, Span<float> statistics)
    {
        using Lifetime.Use use = Use();
        EvaluateInUse(segments, RoomFor(segments, statistics), firstRow: 0);
    }

    /// <summary>For a caller that keeps the bank alive itself. Errors number the segments from the given row.</summary>
    internal void EvaluateInUse(ReadOnlySpan<float> segments, Span<float> statistics, long firstRow)
    {
        for (var batches = new ProjectedBatches(this, segments, firstRow); batches.MoveNext();)
        {
            Span<float> results = statistics.Slice(batches.First * GroupCount, batches.Count * GroupCount);
            ConicTemplates.Multiply(new RowRange(0, GroupCount), batches.Current, results, GroupCount);
            Inner.RequireFinite(batches.Current, results, firstRow + batches.First);
        }
    }

    /// <summary>Releases the bank's memory, as soon as any calls on other threads have returned.</summary>
    public void Dispose() => _lifetime.End();

    /// <summary>The part of <paramref name="statistics"/> that these segments fill.</summary>
    internal Span<float> RoomFor(ReadOnlySpan<float> segments, Span<float> statistics)
    {
        long needed = (long)CountSegments(segments) * GroupCount;
        if (statistics.Length < needed)
        {
            throw new ArgumentException(
                $"These segments need room for {needed} statistics, not {statistics.Length}.", nameof(statistics));
        }

        return segments.Overlaps(statistics[..(int)needed])
            ? throw new ArgumentException("The statistics must not overlap the segments.", nameof(statistics))
            : statistics[..(int)needed];
    }

    /// <summary>NaN or an infinity in a segment reaches its statistics, which are fewer to look through.</summary>
    internal void RequireFinite(ReadOnlySpan<float> segments, ReadOnlySpan<float> statistics, long firstRow)
    {
        if (Finite.FirstException(statistics) is >= 0 and var index)
            throw Refusal(segments, index / GroupCount, firstRow);
    }

    /// <summary>The error for a segment whose statistics are not finite, numbered from the given row.</summary>
    internal ArgumentException Refusal(ReadOnlySpan<float> segments, int row, long firstRow)
    {
        string fault = Finite.Fault(segments.Slice(row * Length, Length)) ?? "is so large that its sums overflow";
        return new ArgumentException($"The segment in row {firstRow + row} {fault}.", nameof(segments));
    }

    internal int CountSegments(ReadOnlySpan<float> segments) => segments.Length % Length == 0
        ? segments.Length / Length
        : throw new ArgumentException(
            $"{segments.Length} samples are not a whole number of segments of length {Length}.", nameof(segments));

    /// <summary>Keeps the bank's memory valid until the result is disposed.</summary>
    internal Lifetime.Use Use() => _lifetime.Begin();

    /// <summary>One unit-norm template, which is valid only during a <see cref="Use"/>.</summary>
    internal ReadOnlySpan<float> Template(int index) => _memory.Template(index);

    internal void CopyConicTemplate(int group, Span<float> destination)
    {
        using Lifetime.Use use = Use();
        _memory.ConicTemplates.GetRow(group, destination);
    }

    /// <summary>Builds in memory from a source, which unlike a span may be strided and of any size.</summary>
    internal static ConicBank Build(TemplateSource templates, int length, Scheme scheme, BankOptions options)
    {
        CheckShape(length, scheme, options.Storage);
        SingularBasis? basis = BasisFor(templates, length, scheme, options.KeptShare);
        var unit = new UnitTemplates(basis?.Coordinates(templates) ?? templates, basis?.Rank ?? length);
        var builder = new BankBuilder(scheme, basis?.Rank ?? length);
        var memory = new BankMemory(scheme, basis?.Rank ?? length, options.Storage) { Basis = basis };
        try
        {
            for (int index = 0; index < scheme.TemplateCount; index++)
                memory.SetTemplate(index, unit.Read(index));
            for (int group = 0; group < scheme.GroupCount; group++)
                builder.Sum(group, memory.Template, memory.ConicTemplates, group);
            return new ConicBank(scheme, memory, builder.ConicNorms);
        }
        catch
        {
            memory.Dispose();
            throw;
        }
    }

    private static ConicBank Build<T>(ReadOnlySpan<T> templates, int length, Scheme scheme, BankOptions options)
        where T : unmanaged, INumberBase<T>
    {
        CheckShape(length, scheme, options.Storage);
        if (templates.Length != (long)scheme.TemplateCount * length)
        {
            throw new ArgumentException(
                $"{templates.Length} samples are not the scheme's {scheme.TemplateCount} templates of length {length}.",
                nameof(templates));
        }

        return PinnedRows<T>.Use(templates, length, rows => Build(rows.Read, length, scheme, options));
    }

    private static SingularBasis? BasisFor(TemplateSource templates, int length, Scheme scheme, double? keptShare) =>
        keptShare is { } share ? SingularBasis.Build(templates, scheme.TemplateCount, length, share) : null;

    private static void CheckShape(int length, Scheme scheme, TemplateStorage storage)
    {
        if (!Enum.IsDefined(storage))
            throw new ArgumentOutOfRangeException(nameof(storage), storage, "There is no such storage.");
        ArgumentNullException.ThrowIfNull(scheme);
        ArgumentOutOfRangeException.ThrowIfLessThan(length, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(length, MaxLength);
    }
}
