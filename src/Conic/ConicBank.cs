using System.Numerics;
using System.Numerics.Tensors;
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
    public const int MaxLength = 1 << 26;

    /// <summary>The most templates that a bank can have.</summary>
    public const int MaxTemplateCount = 1 << 30;

    private readonly BankMemory _memory;
    private readonly double[] _conicNorms;
    private readonly Lifetime _lifetime;

    internal ConicBank(Scheme scheme, BankMemory memory, double[] conicNorms)
    {
        (Scheme, _memory, _conicNorms) = (scheme, memory, conicNorms);
        _lifetime = new Lifetime(memory, typeof(ConicBank));
    }

    /// <summary>The groups.</summary>
    public Scheme Scheme { get; }

    /// <summary>The number of samples in a template, and in a segment.</summary>
    public int Length => _memory.ConicTemplates.Length;

    /// <summary>The number of templates, N.</summary>
    public int TemplateCount => Scheme.TemplateCount;

    /// <summary>The number of groups, M, which is the number of statistics for each segment.</summary>
    public int GroupCount => Scheme.GroupCount;

    /// <summary>‖H_m‖ for each group: the standard deviation of X_m in unit white noise.</summary>
    public ReadOnlySpan<double> ConicNorms => _conicNorms;

    internal bool IsDisposed => _lifetime.HasEnded;

    /// <summary>Scales each template to unit norm, and sums each group. The templates are copied.</summary>
    /// <param name="templates">The scheme's templates, one after another, at any scale.</param>
    /// <param name="length">The number of samples in a template.</param>
    /// <param name="scheme">The groups.</param>
    /// <exception cref="ArgumentException">The sizes do not fit, or a template is zero or not finite.</exception>
    public static ConicBank Build(ReadOnlySpan<float> templates, int length, Scheme scheme) =>
        Build<float>(templates, length, scheme);

    /// <inheritdoc cref="Build(ReadOnlySpan{float}, int, Scheme)"/>
    public static ConicBank Build(ReadOnlySpan<double> templates, int length, Scheme scheme) =>
        Build<double>(templates, length, scheme);

    /// <summary>Builds a bank of any size straight into a file, with only a few templates in memory at once.</summary>
    /// <param name="path">The <c>.conic</c> file, which appears whole or not at all.</param>
    /// <param name="templates">Supplies the scheme's templates.</param>
    /// <param name="length">The number of samples in a template.</param>
    /// <param name="scheme">The groups.</param>
    /// <param name="progress">Is told the share of the work that is done, from 0 to 1.</param>
    /// <exception cref="ArgumentException">A template is zero or not finite.</exception>
    public static void BuildFile(
        string path, TemplateSource templates, int length, Scheme scheme, IProgress<double>? progress = null)
    {
        ArgumentNullException.ThrowIfNull(templates);
        CheckShape(length, scheme);
        ConicBankFile.Build(path, templates, length, scheme, progress);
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
    public void Evaluate(ReadOnlySpan<float> segments, Span<float> statistics) =>
        Evaluate(segments, statistics, firstRow: 0);

    /// <summary>Releases the bank's memory, as soon as any calls on other threads have returned.</summary>
    public void Dispose() => _lifetime.End();

    /// <summary>Evaluates part of a longer stream: errors number the segments from the given row.</summary>
    internal void Evaluate(ReadOnlySpan<float> segments, Span<float> statistics, long firstRow)
    {
        using Lifetime.Use use = Use();
        long needed = (long)CountSegments(segments) * GroupCount;
        if (statistics.Length < needed)
        {
            throw new ArgumentException(
                $"These segments need room for {needed} statistics, not {statistics.Length}.", nameof(statistics));
        }

        statistics = statistics[..(int)needed];
        BatchProduct.Multiply(_memory.ConicTemplates, segments, statistics);

        // A NaN or an infinity in a segment reaches its statistics, which are far fewer to look through.
        if (Finite.FirstException<float>(statistics) is >= 0 and var index)
        {
            int row = index / GroupCount;
            string fault = Finite.Fault(segments.Slice(row * Length, Length)) ?? "is so large that its sums overflow";
            throw new ArgumentException($"The segment in row {firstRow + row} {fault}.", nameof(segments));
        }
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

    private static ConicBank Build<T>(ReadOnlySpan<T> templates, int length, Scheme scheme)
        where T : INumberBase<T>
    {
        CheckShape(length, scheme);
        if (templates.Length != (long)scheme.TemplateCount * length)
        {
            throw new ArgumentException(
                $"{templates.Length} samples are not the scheme's {scheme.TemplateCount} templates of length {length}.",
                nameof(templates));
        }

        var builder = new BankBuilder(scheme, length);
        var memory = new BankMemory(scheme, length);
        try
        {
            for (int index = 0; index < scheme.TemplateCount; index++)
            {
                TensorPrimitives.ConvertTruncating(templates.Slice(index * length, length), builder.Input);
                memory.SetTemplate(index, builder.NormalizeInput(index));
            }

            for (int group = 0; group < scheme.GroupCount; group++)
                memory.ConicTemplates.SetRow(group, builder.Sum(group, memory.Template));
            return new ConicBank(scheme, memory, builder.ConicNorms);
        }
        catch
        {
            memory.Dispose();
            throw;
        }
    }

    private static void CheckShape(int length, Scheme scheme)
    {
        ArgumentNullException.ThrowIfNull(scheme);
        ArgumentOutOfRangeException.ThrowIfLessThan(length, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(length, MaxLength);
    }
}
