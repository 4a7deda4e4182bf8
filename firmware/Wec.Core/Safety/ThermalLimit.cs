using Wec.Core.Numerics;
using Wec.Core.Settings;

namespace Wec.Core.Safety
{
    /// <summary>
    /// The motor's I2t limit: a first-order model of the winding's heat, from the force asked of the drive. As the heat nears
    /// what the continuous force would give, the drive's cap folds back to that force.
    /// </summary>
    internal sealed class ThermalLimit
    {
        private const float FoldBackFrom = 0.9f;

        /// <summary>1 is where the continuous force would settle.</summary>
        public float Heat;

        /// <summary>The largest force to ask of the drive, in Q20.</summary>
        public int Cap;

        private readonly float _coldCap;
        private readonly float _continuous;
        private readonly float _gain;

        public ThermalLimit(SettingValues settings, float updateS)
        {
            float perNewton = Fixed.One / settings.Effective(Setting.ForceRangeN);
            _coldCap = FloatMath.Min(settings.Effective(Setting.DriveLimitN), settings.Effective(Setting.DriveFullScaleN)) * perNewton;
            _continuous = FloatMath.Min(_coldCap, settings.Effective(Setting.ContinuousForceN) * perNewton);
            _gain = updateS / settings[Setting.ThermalTimeS];
            Cap = (int)_coldCap;
        }

        public bool FoldsBack => Cap < (int)_coldCap;

        /// <summary>True if <see cref="Cap"/> may have changed.</summary>
        public bool Update(int command)
        {
            float before = Heat;
            float load = command / _continuous;
            float heat = Heat = before + (_gain * ((load * load) - before));
            if (heat < FoldBackFrom && before < FoldBackFrom)
            {
                return false;
            }

            Cap = (int)(_coldCap - ((_coldCap - _continuous) * FloatMath.Clamp((heat - FoldBackFrom) / (1 - FoldBackFrom), 0, 1)));
            return true;
        }
    }
}
