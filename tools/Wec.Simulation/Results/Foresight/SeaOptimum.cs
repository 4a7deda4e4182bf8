using System.Numerics;
using Wec.Emulator;
using Wec.Emulator.Hydrodynamics;
using Wec.Emulator.Seas;
using Wec.Host.Scenarios;

namespace Wec.Host.Results.Foresight;

/// <summary>Turns one sea into periodic problems, and their solutions into its optimum.</summary>
/// <param name="mostSegments">An irregular sea that has more is sampled.</param>
internal sealed class SeaOptimum(Scenario scenario, SeaSpan span, int mostSegments, CancellationToken cancellation)
{
    private const int RegularSamples = 128;
    private const int SamplesPerMeanPeriod = 16;
    private const int SegmentSamples = 1024;
    private const int FewestSamples = 64;
    private const int PeriodsSurveyed = 64;

    private readonly Sea _forcing = scenario.Rig.Body.EquivalentSea(span.Sea);
    private double _residual;
    private double _solvedShare = 1;

    public OptimumResult Score(SeaResult sea)
    {
        (long fromTick, long toTick) = RampedSea.SettledTicks(span, scenario.TickRateHz, sea.TrueWave?.PeriodS);
        (double fromS, double toS) = (scenario.Seconds(fromTick), scenario.Seconds(toTick));
        double? settledW = _forcing switch
        {
            CalmSea => 0,
            RegularSea steady => scenario.MeanOverDriftW(fromS, toS, body => RegularW(steady, body)),
            _ => sea.SettledW is null ? null : IrregularW(fromS, toS, sea.SettledMeanSquareM2),
        };
        double? powerW = _forcing switch
        {
            CalmSea => 0,
            RegularSea wave => RampedSea.MeanBoundW(scenario, wave, sea.StartS, sea.EndS, settledW, RegularW),
            _ => IrregularW(sea.StartS, sea.EndS, sea.MeanSquareM2),
        };
        return new OptimumResult(powerW, powerW > 0 ? sea.HarvestedW / powerW : null, settledW > 0 ? sea.SettledW / settledW : null, _solvedShare, _residual);
    }

    private static double[] Sample(Sea sea, double fromS, double toS, int count) => [.. Enumerable.Range(0, count).Select(i => sea.ElevationM(double.Lerp(fromS, toS, (double)i / count)))];

    private double? RegularW(RegularSea wave, FloatSpec body) => Solve(Sample(new RegularSea(wave.AmplitudeM, wave.PeriodS, 0), 0, wave.PeriodS, RegularSamples), wave.PeriodS, body);

    private double? IrregularW(double fromS, double toS, double meanSquareM2)
    {
        double stepS = Math.Max(scenario.Seconds(1), MeanPeriodS(fromS, toS) / SamplesPerMeanPeriod);
        int segments = (int)Math.Ceiling((toS - fromS) / (stepS * SegmentSamples));
        int solved = Math.Min(segments, mostSegments);
        int samples = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp((toS - fromS) / segments / stepS, FewestSamples, SegmentSamples));
        double CutS(int segment) => segment == 0 ? fromS : segment == segments ? toS : NextUpcrossingS(double.Lerp(fromS, toS, (double)segment / segments), stepS);

        (double energyJ, double solvedS, double squareIntegralM2S) = (0, 0, 0);
        for (int pick = 0; pick < solved; pick++)
        {
            int segment = (int)((pick + 0.5) * segments / solved);
            (double startS, double endS) = (CutS(segment), CutS(segment + 1));
            if (Solve(Sample(_forcing, startS, endS, samples), endS - startS, scenario.BodyAt((startS + endS) / 2)) is not { } powerW)
            {
                return null;
            }

            energyJ += powerW * (endS - startS);
            solvedS += endS - startS;
            squareIntegralM2S += solved < segments ? (endS - startS) * Sample(span.Sea, startS, endS, samples).Average(elevationM => elevationM * elevationM) : 0;
        }

        _solvedShare = Math.Min(_solvedShare, (double)solved / segments);

        // A sample's waves are higher or lower than the sea's by chance, and the ratio takes most of that out.
        return squareIntegralM2S > 0 ? energyJ * meanSquareM2 / squareIntegralM2S : energyJ / solvedS;
    }

    /// <summary>That of the force in the middle of the stretch, so that short waves on a long swell are resolved too.</summary>
    private double MeanPeriodS(double fromS, double toS)
    {
        double dominantS = _forcing.DominantPeriodS ?? scenario.Settings.OwnPeriodS();
        double lengthS = Math.Min(toS - fromS, PeriodsSurveyed * dominantS);
        int count = (int)Math.Ceiling(lengthS * scenario.TickRateHz);
        double[] elevationsM = Sample(_forcing, (fromS + toS - lengthS) / 2, (fromS + toS + lengthS) / 2, count);
        double squaredStepsM2 = elevationsM.Zip(elevationsM.Skip(1), (before, after) => (after - before) * (after - before)).Sum();
        return squaredStepsM2 > 0 ? Math.Min(dominantS, Math.Tau * lengthS / count * Math.Sqrt(elevationsM.Sum(elevationM => elevationM * elevationM) / squaredStepsM2)) : dominantS;
    }

    /// <summary>A segment between two of these repeats without a jump. Where none is near, the time stands.</summary>
    private double NextUpcrossingS(double timeS, double stepS)
    {
        for (int step = 0; step < SegmentSamples / 8; step++)
        {
            (double beforeM, double afterM) = (_forcing.ElevationM(timeS + (step * stepS)), _forcing.ElevationM(timeS + ((step + 1) * stepS)));
            if (beforeM <= 0 && afterM > 0)
            {
                return timeS + ((step + (beforeM / (beforeM - afterM))) * stepS);
            }
        }

        return timeS;
    }

    private double? Solve(double[] elevationsM, double periodS, FloatSpec body)
    {
        cancellation.ThrowIfCancellationRequested();
        DriveSpec? drive = scenario.IsElectrical ? scenario.Rig.Drive : null;
        PeriodicOptimum optimum = new PeriodicProblem([.. elevationsM.Select(elevationM => body.ExcitationNPerM * elevationM)], periodS, body, drive, scenario.Limits).Solve();
        _residual = Math.Max(_residual, optimum.Residual);

        // Charging motoring its own efficiency is not convex. This charges it less, so the figure stays an upper bound.
        return optimum.PowerW * (drive?.GeneratingEfficiency ?? 1);
    }
}
