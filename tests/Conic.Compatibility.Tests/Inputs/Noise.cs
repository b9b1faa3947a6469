namespace Conic.Compatibility.Tests;

/// <summary>White noise of unit variance, made by integers alone, so that its bits are the same everywhere.</summary>
internal static class Noise
{
    public static double[] Samples(int count, ulong seed)
    {
        var samples = new double[count];
        for (int i = 0; i < count; i++)
        {
            // Twelve uniform numbers of Knuth's generator add up to nearly a normal one.
            for (int term = 0; term < 12; term++)
            {
                seed = (seed * 6364136223846793005) + 1442695040888963407;
                samples[i] += ((seed >> 40) / (double)(1 << 24)) - 0.5;
            }
        }

        return samples;
    }
}
