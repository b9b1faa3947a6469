using Conic;
using Conic.Formats;

float[] templates = [2, 0, 0, 0, 5, 0, 0, 3, 4];
float[] statistics = new float[2];
using var bank = ConicBank.Build(templates, length: 3, Scheme.Partition(3, groupSize: 2));
bank.Evaluate([1f, 2f, 3f], statistics);

using var strain = StrainFile.Open(args[0]);
Console.WriteLine($"X = {statistics[0]:F2}, {statistics[1]:F2}; strain at {strain.SampleRate} Hz");
