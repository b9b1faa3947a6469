using System.IO.Compression;
using System.Text;
using Conic.Formats.Npy;
using Conic.Search;

namespace Conic.Formats.Tests;

/// <summary>Small files of strain, as bytes.</summary>
internal static class StrainSamples
{
    public static double[] Count(int length, int from = 0) => [.. Enumerable.Range(from, length).Select(i => i + 0.5)];

    public static double[] ReadAll(this StrainSource strain)
    {
        var samples = new double[strain.Length];
        strain.Read(0, samples);
        return samples;
    }

    public static string GwoscText(double[] samples, int rate, int start, string detector = "H1") =>
        $"# Gravitational wave strain for GW0_R1 for {detector} (see http://losc.ligo.org)\n"
        + $"# This file has {rate} samples per second\n# starting GPS {start} duration {samples.Length / rate}\n"
        + BareText(samples);

    public static string BareText(double[] samples) => string.Concat(samples.Select(x => $"{x:e16}\n"));

    public static byte[] Gzip(string text)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(Encoding.UTF8.GetBytes(text));
        return packed.ToArray();
    }

    public static byte[] NpyArray(double[] samples, string type = "<f8", long[] shape = null, bool fortran = false)
    {
        using var file = new MemoryStream();
        new NpyHeader(type, fortran, shape ?? [samples.Length]).Write(file);
        foreach (double sample in samples)
        {
            byte[] bytes = type[2] == '4' ? BitConverter.GetBytes((float)sample) : BitConverter.GetBytes(sample);
            file.Write(type[0] == '>' ? [.. Enumerable.Reverse(bytes)] : bytes);
        }

        return file.ToArray();
    }
}
