namespace Conic.Kernels;

/// <summary>A sample of a correlation that passed a gate.</summary>
/// <param name="Index">Its place in the series that the blocks of one batch make together.</param>
/// <param name="Power">|z|².</param>
internal readonly record struct LoudSample(int Index, float Power);
