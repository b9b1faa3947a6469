namespace Conic.Interop;

/// <summary><paramref name="Count"/> transforms of one length, whose data follow each other without gaps.</summary>
/// <param name="Length">The samples in one transform.</param>
/// <param name="Count">The transforms in one call.</param>
/// <param name="IsReal">Whether the samples are real, so that only bins of non-negative frequency are kept.</param>
internal readonly record struct FftShape(int Length, int Count, bool IsReal)
{
    /// <summary>The complex numbers in one spectrum.</summary>
    public int Bins => IsReal ? Length / 2 + 1 : Length;

    /// <summary>The floats or doubles in all the samples.</summary>
    public int SampleScalars => (IsReal ? 1 : 2) * Length * Count;

    /// <summary>The floats or doubles in all the spectra.</summary>
    public int SpectrumScalars => 2 * Bins * Count;

    public void Validate()
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Length);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Count);
        ArgumentOutOfRangeException.ThrowIfGreaterThan((long)Bins * Count, int.MaxValue / 2);
    }
}
