#:project ../../src/Conic
// Detection with identification: which segments hold a signal, and of which template.
//   dotnet run detect.cs
using Conic;

const int Count = 256, Length = 1024;
var templates = new float[Count * Length];
for (int i = 0; i < templates.Length; i++)
    templates[i] = (float)Math.Sin(Math.Tau * (i / Length + 1) * (i % Length) / Length);

var segments = new float[4 * Length];
templates.AsSpan(37 * Length, Length).CopyTo(segments.AsSpan(2 * Length));

using var bank = ConicBank.Build(templates, Length, Scheme.Partition(Count, groupSize: 16));
using var detector = new Detector(bank, falseAlarmRate: 1e-4);
var candidates = new Candidate[4];
foreach (Candidate each in candidates[..detector.Search(segments, candidates)])
    Console.WriteLine($"segment {each.Segment}: template {each.TemplateId}, SNR {each.Snr:F2}");
