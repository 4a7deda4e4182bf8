using Wec.Core.Numerics;
using Wec.Core.Sensing;
using Wec.Core.Settings;
using Wec.Core.Tracking;

namespace Wec.Core.Tests
{
    /// <summary>The reference rig in one regular wave: a mass, spring and damper with a weak, lagging drive and noisy 12-bit sensors.</summary>
    internal sealed class ModelFloat
    {
        public const int TickRateHz = 100;
        public const float WaveFrequency = FloatMath.TwoPi / 1.4f;
        public const float WaveForceN = 6;
        public const float MassKg = 5;
        public const float DampingNSPerM = 14;
        public const float StiffnessNPerM = 307;
        public const float PositionRangeM = 0.125f;
        public const float ForceRangeN = 30;
        public const float BestPowerW = WaveForceN * WaveForceN / (8 * DampingNSPerM);

        private const float PowerRangeW = 12;
        private const float CopperLossWPerN2 = 0.0044f;
        private const float DriveGain = 0.92f;
        private const float DriveLagS = 0.003f;
        private const int StepsPerTick = 5;
        private const float StepS = 1f / (TickRateHz * StepsPerTick);

        public float AbsorbedJ;

        private readonly RandomSource _noise = new(7);
        private readonly float _waveForceN;
        private float _phaseRad;
        private float _positionM;
        private float _velocityMPerS;
        private float _forceN;

        public ModelFloat(float waveForceN) => _waveForceN = waveForceN;

        /// <summary>What the firmware is told of this rig; the same as in scenarios/bench.toml.</summary>
        public static SettingValues Settings() => new()
        {
            [Setting.TickRateHz] = TickRateHz,
            [Setting.Mode] = (int)Mode.Dcee,
            [Setting.MassKg] = MassKg,
            [Setting.DampingNSPerM] = DampingNSPerM,
            [Setting.StiffnessNPerM] = StiffnessNPerM,
            [Setting.CopperLossWPerN2] = CopperLossWPerN2,
            [Setting.PositionRangeM] = PositionRangeM,
            [Setting.ForceRangeN] = ForceRangeN,
            [Setting.PowerRangeW] = PowerRangeW,
            [Setting.FirstWindowS] = 6,
            [Setting.SecondWindowS] = 9,
            [Setting.PlanPeriodS] = 15,
            [Setting.PeriodMinS] = 0.7f,
            [Setting.PeriodMaxS] = 3,
        };

        public void Read(RawInputs inputs)
        {
            float busPowerW = (-_forceN * _velocityMPerS) - (CopperLossWPerN2 * _forceN * _forceN);
            inputs.PositionCounts = Counts(_positionM / PositionRangeM);
            inputs.ForceCounts = Counts(_forceN / ForceRangeN);
            inputs.VoltageCounts = Counts(1f / 3);
            inputs.CurrentCounts = Counts(busPowerW / PowerRangeW);
        }

        public void RunTick(int duty)
        {
            float commandN = DriveGain * ForceRangeN * (duty - ForceTracker.ZeroForceDuty) / (0.4f * ForceTracker.FullDuty);
            for (int step = 0; step < StepsPerTick; step++)
            {
                _forceN += (commandN - _forceN) * (StepS / (DriveLagS + (0.5f * StepS)));
                _phaseRad += (WaveFrequency * StepS) - (_phaseRad > FloatMath.Pi ? FloatMath.TwoPi : 0);
                float totalN = (_waveForceN * FloatMath.Cos(_phaseRad)) + _forceN - (DampingNSPerM * _velocityMPerS) - (StiffnessNPerM * _positionM);
                float changeMPerS = totalN * (StepS / MassKg);
                AbsorbedJ -= _forceN * (_velocityMPerS + (0.5f * changeMPerS)) * StepS;
                _velocityMPerS += changeMPerS;
                _positionM += _velocityMPerS * StepS;
            }
        }

        private int Counts(float share) => (int)FloatMath.Clamp(2048.5f + (2048 * share) + (8 * (_noise.NextUniform() - 0.5f)), 0, 4095);
    }
}
