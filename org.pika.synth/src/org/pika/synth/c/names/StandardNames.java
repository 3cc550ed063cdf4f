package org.pika.synth.c.names;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The names that C, C++, their compilers and the C library have taken. */
final class StandardNames {
    static final Set<String> KEYWORDS = words("""
            alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t class
            co_await co_return co_yield compl concept const const_cast consteval constexpr constinit continue decltype
            default delete do double dynamic_cast else enum explicit export extern false float for friend goto if inline
            int long mutable namespace new noexcept not not_eq nullptr operator or or_eq private protected public
            register reinterpret_cast requires restrict return short signed sizeof static static_assert static_cast
            struct switch template this thread_local throw true try typedef typeid typename typeof typeof_unqual union
            unsigned using virtual void volatile wchar_t while xor xor_eq""");

    /** Macros without parameters, which replace a name wherever it stands. */
    static final Set<String> MACROS = words("""
            BIG_ENDIAN BOOL_MAX BOOL_WIDTH BUFSIZ BYTE_ORDER CHAR_BIT CHAR_MAX CHAR_MIN CHAR_WIDTH CLOCKS_PER_SEC
            CLOCK_BOOTTIME CLOCK_BOOTTIME_ALARM CLOCK_MONOTONIC CLOCK_MONOTONIC_COARSE CLOCK_MONOTONIC_RAW
            CLOCK_PROCESS_CPUTIME_ID CLOCK_REALTIME CLOCK_REALTIME_ALARM CLOCK_REALTIME_COARSE CLOCK_TAI
            CLOCK_THREAD_CPUTIME_ID DECIMAL_DIG E2BIG EACCES EADDRINUSE EADDRNOTAVAIL EADV EAFNOSUPPORT EAGAIN
            EALREADY EBADE EBADF EBADFD EBADMSG EBADR EBADRQC EBADSLT EBFONT EBUSY ECANCELED ECHILD ECHRNG ECOMM
            ECONNABORTED ECONNREFUSED ECONNRESET EDEADLK EDEADLOCK EDESTADDRREQ EDOM EDOTDOT EDQUOT EEXIST EFAULT
            EFBIG EHOSTDOWN EHOSTUNREACH EHWPOISON EIDRM EILSEQ EINPROGRESS EINTR EINVAL EIO EISCONN EISDIR EISNAM
            EKEYEXPIRED EKEYREJECTED EKEYREVOKED EL2HLT EL2NSYNC EL3HLT EL3RST ELIBACC ELIBBAD ELIBEXEC ELIBMAX
            ELIBSCN ELNRNG ELOOP EMEDIUMTYPE EMFILE EMLINK EMSGSIZE EMULTIHOP ENAMETOOLONG ENAVAIL ENETDOWN ENETRESET
            ENETUNREACH ENFILE ENOANO ENOBUFS ENOCSI ENODATA ENODEV ENOENT ENOEXEC ENOKEY ENOLCK ENOLINK ENOMEDIUM
            ENOMEM ENOMSG ENONET ENOPKG ENOPROTOOPT ENOSPC ENOSR ENOSTR ENOSYS ENOTBLK ENOTCONN ENOTDIR ENOTEMPTY
            ENOTNAM ENOTRECOVERABLE ENOTSOCK ENOTSUP ENOTTY ENOTUNIQ ENXIO EOF EOPNOTSUPP EOVERFLOW EOWNERDEAD EPERM
            EPFNOSUPPORT EPIPE EPROTO EPROTONOSUPPORT EPROTOTYPE ERANGE EREMCHG EREMOTE EREMOTEIO ERESTART ERFKILL
            EROFS ESHUTDOWN ESOCKTNOSUPPORT ESPIPE ESRCH ESRMNT ESTALE ESTRPIPE ETIME ETIMEDOUT ETOOMANYREFS ETXTBSY
            EUCLEAN EUNATCH EUSERS EWOULDBLOCK EXDEV EXFULL EXIT_FAILURE EXIT_SUCCESS FD_SETSIZE FILENAME_MAX
            FOPEN_MAX HUGE_VAL HUGE_VALF HUGE_VALL I INFINITY INT_MAX INT_MIN INT_WIDTH LITTLE_ENDIAN LLONG_MAX
            LLONG_MIN LLONG_WIDTH LONG_MAX LONG_MIN LONG_WIDTH L_ctermid L_tmpnam MATH_ERREXCEPT MATH_ERRNO MB_CUR_MAX
            MB_LEN_MAX NAN NDEBUG NFDBITS NULL ONCE_FLAG_INIT PDP_ENDIAN PTHREAD_BARRIER_SERIAL_THREAD
            PTHREAD_CANCELED PTHREAD_CANCEL_ASYNCHRONOUS PTHREAD_CANCEL_DEFERRED PTHREAD_CANCEL_DISABLE
            PTHREAD_CANCEL_ENABLE PTHREAD_COND_INITIALIZER PTHREAD_CREATE_DETACHED PTHREAD_CREATE_JOINABLE
            PTHREAD_EXPLICIT_SCHED PTHREAD_INHERIT_SCHED PTHREAD_MUTEX_INITIALIZER PTHREAD_ONCE_INIT
            PTHREAD_PROCESS_PRIVATE PTHREAD_PROCESS_SHARED PTHREAD_RWLOCK_INITIALIZER PTHREAD_SCOPE_PROCESS
            PTHREAD_SCOPE_SYSTEM PTHREAD_STACK_MIN PTRDIFF_MAX PTRDIFF_MIN PTRDIFF_WIDTH P_tmpdir RAND_MAX SCHAR_MAX
            SCHAR_MIN SCHAR_WIDTH SCHED_FIFO SCHED_OTHER SCHED_RR SEEK_CUR SEEK_END SEEK_SET SHRT_MAX SHRT_MIN
            SHRT_WIDTH SIGABRT SIGALRM SIGBUS SIGCHLD SIGCLD SIGCONT SIGFPE SIGHUP SIGILL SIGINT SIGIO SIGIOT SIGKILL
            SIGPIPE SIGPOLL SIGPROF SIGPWR SIGQUIT SIGRTMAX SIGRTMIN SIGSEGV SIGSTKFLT SIGSTOP SIGSYS SIGTERM SIGTRAP
            SIGTSTP SIGTTIN SIGTTOU SIGURG SIGUSR1 SIGUSR2 SIGVTALRM SIGWINCH SIGXCPU SIGXFSZ SIG_ATOMIC_MAX
            SIG_ATOMIC_MIN SIG_ATOMIC_WIDTH SIG_DFL SIG_ERR SIG_IGN SIZE_MAX SIZE_WIDTH TIMER_ABSTIME TIME_UTC TMP_MAX
            TSS_DTOR_ITERATIONS UCHAR_MAX UCHAR_WIDTH UINT_MAX UINT_WIDTH ULLONG_MAX ULLONG_WIDTH ULONG_MAX
            ULONG_WIDTH USHRT_MAX USHRT_WIDTH WCHAR_MAX WCHAR_MIN WCHAR_WIDTH WCONTINUED WEOF WEXITED WINT_MAX
            WINT_MIN WINT_WIDTH WNOHANG WNOWAIT WSTOPPED WUNTRACED _ANSI_STDARG_H_ _BSD_PTRDIFF_T_ _BSD_SIZE_T_
            _BSD_SIZE_T_DEFINED_ _GCC_LIMITS_H_ _LIBC_LIMITS_H_ _Mdouble_complex_ _PTRDIFF_T_ _SIZET_ _SIZE_T_
            _SIZE_T_DEFINED_ _STDDEF_H_ _T_PTRDIFF_ _T_SIZE_ _T_WCHAR_ _VA_LIST_ _WCHAR_T_ _WCHAR_T_DEFINED_ alignas
            alignof and and_eq bitand bitor bool compl complex errno false i386 linux math_errhandling noreturn not
            not_eq or or_eq sched_priority static_assert stderr stdin stdout thread_local true unix xor xor_eq""");

    /** Macros and types that come in regular families. */
    private static final Pattern FAMILIES = Pattern.compile("(PRI|SCN)[diouxX](LEAST|FAST)?(\\d+|MAX|PTR)"
            + "|U?INT(_LEAST|_FAST)?(\\d+|MAX|PTR)_(MIN|MAX|WIDTH|C)"
            + "|u?int(_least|_fast)?(\\d+|max|ptr)_t"
            + "|(FLT|DBL|LDBL|DEC\\d*|FE|FP|LC|ATOMIC)_[A-Z0-9_]*[A-Z0-9]"
            + "|(atomic|memory_order|pthread|thrd|mtx|cnd|tss)_[a-z0-9_]*[a-z0-9]");

    /** Functions, types and macros with parameters, which a local variable or a field may hide. */
    static final Set<String> LIBRARY = words("""
            CMPLX CMPLXF CMPLXL FD_CLR FD_ISSET FD_SET FD_ZERO FILE PTHREAD_MUTEX_ADAPTIVE_NP PTHREAD_MUTEX_DEFAULT
            PTHREAD_MUTEX_ERRORCHECK PTHREAD_MUTEX_ERRORCHECK_NP PTHREAD_MUTEX_NORMAL PTHREAD_MUTEX_RECURSIVE
            PTHREAD_MUTEX_RECURSIVE_NP PTHREAD_MUTEX_ROBUST PTHREAD_MUTEX_ROBUST_NP PTHREAD_MUTEX_STALLED
            PTHREAD_MUTEX_STALLED_NP PTHREAD_MUTEX_TIMED_NP PTHREAD_PRIO_INHERIT PTHREAD_PRIO_NONE
            PTHREAD_PRIO_PROTECT PTHREAD_RWLOCK_DEFAULT_NP PTHREAD_RWLOCK_PREFER_READER_NP
            PTHREAD_RWLOCK_PREFER_WRITER_NONRECURSIVE_NP PTHREAD_RWLOCK_PREFER_WRITER_NP WEXITSTATUS WIFCONTINUED
            WIFEXITED WIFSIGNALED WIFSTOPPED WSTOPSIG WTERMSIG a64l abort abs aligned_alloc alloca arc4random
            arc4random_buf arc4random_uniform asctime asctime_r assert at_quick_exit atexit atof atoi atol atoll bcmp
            bcopy be16toh be32toh be64toh blkcnt_t blksize_t brk bsearch btowc bzero c16rtomb c32rtomb c8rtomb caddr_t
            call_once calloc char16_t char32_t char8_t clearenv clearerr clearerr_unlocked clock clock_getcpuclockid
            clock_getres clock_gettime clock_nanosleep clock_settime clock_t clockid_t close cpu_set_t ctermid ctime
            ctime_r dadd daddl daddr_t daylight dcgettext ddiv ddivl dev_t dfma dfmal dgettext difftime div div_t dmul
            dmull double_t dprintf drand48 drand48_r dsqrt dsqrtl dsub dsubl dysize ecvt ecvt_r erand48 erand48_r
            execl execle execlp execv execve execvp exit explicit_bzero fadd faddl fclose fcvt fcvt_r fd_mask fd_set
            fdiv fdivl fdopen feclearexcept fegetenv fegetexceptflag fegetmode fegetround feholdexcept femode_t fenv_t
            feof feof_unlocked feraiseexcept ferror ferror_unlocked fesetenv fesetexcept fesetexceptflag fesetmode
            fesetround fetestexcept fetestexceptflag feupdateenv fexcept_t fflush fflush_unlocked ffma ffmal ffs
            ffsimax ffsl ffsll fgetc fgetc_unlocked fgetpos fgets fgetwc fgetws fileno fileno_unlocked float_t
            flockfile fmemopen fmul fmull fopen fork fpclassify fpos_t fprintf fprintf_unlocked fputc fputc_unlocked
            fputs fputs_unlocked fputwc fputws fread fread_unlocked free freopen fsblkcnt_t fscanf fseek fseeko
            fsetpos fsfilcnt_t fsid_t fsqrt fsqrtl fsub fsubl ftell ftello ftrylockfile funlockfile fwide fwprintf
            fwrite fwrite_unlocked fwscanf gamma_r gammaf_r gammal_r gcvt getc getc_unlocked getchar getchar_unlocked
            getdelim getenv getline getloadavg getsubopt gettext getw getwc getwchar gid_t gmtime gmtime_r htobe16
            htobe32 htobe64 htole16 htole32 htole64 id_t imaxabs imaxdiv imaxdiv_t index initstate initstate_r ino_t
            isalnum isalpha isascii isblank iscanonical iscntrl isdigit iseqsig isfinite isgraph isgreater
            isgreaterequal isless islessequal islessgreater islower isnormal isprint ispunct issignaling isspace
            issubnormal isunordered isupper iswalnum iswalpha iswblank iswcntrl iswctype iswdigit iswgraph iswlower
            iswprint iswpunct iswspace iswupper iswxdigit isxdigit iszero jmp_buf jrand48 jrand48_r key_t
            kill_dependency l64a labs lcong48 lcong48_r ldiv ldiv_t le16toh le32toh le64toh lgamma_r lgammaf_r
            lgammal_r llabs lldiv lldiv_t locale_t localeconv localtime localtime_r loff_t longjmp lrand48 lrand48_r
            madvise main malloc max_align_t mblen mbrlen mbrtoc16 mbrtoc32 mbrtoc8 mbrtowc mbsinit mbsrtowcs mbstate_t
            mbstowcs mbtowc memalign memccpy memchr memcmp memcpy memmove memory_order mempcpy memset mkdtemp mkstemp
            mkstemps mktemp mktime mmap mode_t mprotect mrand48 mrand48_r munmap nanosleep nlink_t nrand48 nrand48_r
            nullptr_t off_t offsetof on_exit once_flag open open_memstream pclose perror pid_t popen posix_memalign
            printf printf_unlocked pselect ptrdiff_t putc putc_unlocked putchar putchar_unlocked putenv puts
            puts_unlocked putw putwc putwchar qecvt qecvt_r qfcvt qfcvt_r qgcvt qsort quad_t quick_exit raise rand
            rand_r random random_r read realloc reallocarray realpath register_t remove rename renameat rewind rindex
            rpmatch sbrk scanf sched_get_priority_max sched_get_priority_min sched_getparam sched_getscheduler
            sched_rr_get_interval sched_setparam sched_setscheduler sched_yield seed48 seed48_r select setbuf
            setbuffer setenv setjmp setlinebuf setlocale setstate setstate_r setvbuf sig_atomic_t sigaction signal
            sigset_t size_t snprintf sprintf srand srand48 srand48_r srandom srandom_r sscanf ssize_t std stpcpy
            stpncpy strcasecmp strcasecmp_l strcat strchr strcmp strcoll strcoll_l strcpy strcspn strdup strerror
            strerror_l strerror_r strfmon strfromd strfromf strfroml strftime strftime_l strlen strncasecmp
            strncasecmp_l strncat strncmp strncpy strndup strnlen strpbrk strrchr strsep strsignal strspn strstr
            strtod strtof strtoimax strtok strtok_r strtol strtold strtoll strtoq strtoul strtoull strtoumax strtouq
            strxfrm strxfrm_l suseconds_t swprintf swscanf syscall sysconf system tempnam time time_t timegm timelocal
            timer_create timer_delete timer_getoverrun timer_gettime timer_settime timer_t timespec_get
            timespec_getres timezone tmpfile tmpnam tmpnam_r toascii tolower toupper towctrans towlower towupper
            tzname tzset u_char u_int u_int16_t u_int32_t u_int64_t u_int8_t u_long u_quad_t u_short uid_t uint ulong
            ungetc ungetwc unreachable unsetenv ushort va_arg va_copy va_end va_list va_start valloc vdprintf vfork
            vfprintf vfscanf vfwprintf vfwscanf vprintf vscanf vsnprintf vsprintf vsscanf vswprintf vswscanf vwprintf
            vwscanf wchar_t wcrtomb wcscat wcschr wcscmp wcscoll wcscpy wcscspn wcsftime wcslen wcsncat wcsncmp
            wcsncpy wcspbrk wcsrchr wcsrtombs wcsspn wcsstr wcstod wcstof wcstoimax wcstok wcstol wcstold wcstoll
            wcstombs wcstoul wcstoull wcstoumax wcsxfrm wctob wctomb wctrans wctrans_t wctype wctype_t wint_t wmemchr
            wmemcmp wmemcpy wmemmove wmemset wprintf write wscanf""");

    /** Each function of mathematics has a variant for every floating type. */
    static final Set<String> MATHEMATICS = words("""
            acos acosh asin asinh atan atan2 atanh cabs cacos cacosh canonicalize carg casin casinh catan catanh cbrt
            ccos ccosh ceil cexp cimag clog clog10 conj copysign cos cosh cpow cproj creal csin csinh csqrt ctan ctanh
            drem erf erfc exp exp10 exp2 expm1 fabs fdim finite floor fma fmax fmaximum fmaximum_mag fmaximum_mag_num
            fmaximum_num fmin fminimum fminimum_mag fminimum_mag_num fminimum_num fmod frexp fromfp fromfpx gamma
            hypot ilogb isinf isnan j0 j1 jn ldexp lgamma llogb llrint llround log log10 log1p log2 logb lrint lround
            modf nan nearbyint nextafter nextdown nexttoward nextup pow pow10 remainder remquo rint round roundeven
            scalb scalbln scalbn signbit significand sin sincos sinh sqrt tan tanh tgamma trunc ufromfp ufromfpx y0 y1
            yn""").stream()
            .flatMap(name -> Stream.of("", "f", "l", "f16", "f32", "f64", "f128", "f32x", "f64x", "d32", "d64", "d128")
                    .map(suffix -> name + suffix))
            .collect(Collectors.toUnmodifiableSet());

    /** What MinGW's standard headers also declare. An export keeps such a name, since other systems allow it. */
    static final Set<String> WINDOWS = words("""
            chgsign fgetchar flushall fpclass fputchar itoa lltoa lltow ltoa matherr memicmp onexit rmtmp snwprintf
            stricmp strlwr strnicmp strnset strrev strset strupr ulltoa ulltow ultoa vsnwprintf wcsicmp wcsicoll wcslwr
            wcsnicmp wcsnset wcsrev wcsset wcsupr wpopen wtoll""");

    private StandardNames() {}

    /** Most names fail the first test, which spares them the pattern. */
    static boolean isOfFamily(String name) {
        return (name.contains("_") || name.startsWith("PRI") || name.startsWith("SCN"))
                && FAMILIES.matcher(name).matches();
    }

    private static Set<String> words(String text) {
        return Set.copyOf(List.of(text.split("\\s+")));
    }
}
