#:project ../../src/Conic.Search
// A search over time and phase, on strain in memory: float64 samples at 4096 Hz.
//   dotnet run search.cs -- strain.f64
using System.Runtime.InteropServices;
using Conic.Search;

double[] samples = MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(args[0])).ToArray();
Template[] templates = [.. Enumerable.Range(0, 200).Select(i => new Template(Mass1: 10 + 0.05 * i, Mass2: 7.5))];

using var strain = StrainSource.FromSamples(samples, sampleRate: 4096);
NoiseCurve noise = NoiseCurve.Estimate(strain);
SearchBank bank = SearchBank.Compress(templates, noise, new() { SnrThreshold = 7 });
foreach (Trigger each in bank.Search(strain, noise))
    Console.WriteLine($"{each.EndTime:F3} s: template {each.TemplateId}, SNR {each.Snr:F2}");
